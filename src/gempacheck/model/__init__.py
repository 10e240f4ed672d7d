"""The building as its exports show it: stories, masses, modes, cases and their responses. It applies no code."""

"""The project file: what the exports cannot say."""

"""Whether the model's numbers can be believed. Findings are warnings unless a clause is broken."""

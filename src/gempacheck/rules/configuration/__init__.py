"""The rest of chapter 7: the system, its irregularities, and the forces that follow."""

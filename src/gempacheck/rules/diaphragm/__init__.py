"""Chords, collectors and slab shear, to SNI 2847:2019."""

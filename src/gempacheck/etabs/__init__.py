"""Files → raw grids (`containers`) → blocks of a known table (`locate`) → frames in kN, m and s (`frames`)."""

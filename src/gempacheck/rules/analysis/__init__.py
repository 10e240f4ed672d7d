"""The core checks of the analysis."""

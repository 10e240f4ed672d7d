"""Performance from a pushover analysis."""

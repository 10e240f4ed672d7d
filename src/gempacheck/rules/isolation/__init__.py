"""Chapter 12: buildings on isolators."""

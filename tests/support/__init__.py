"""Buildings and files for the tests. ETABS wrote none of them."""

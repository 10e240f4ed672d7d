"""One module a file format. Each gives grids of raw cells and knows nothing of what they mean."""

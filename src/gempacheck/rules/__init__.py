"""One rule a file. `registry` lists them, and each has a `check` that takes a `Context` and gives a `Finding`."""

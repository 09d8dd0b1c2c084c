"""The tour of the paper: eight steps, each a page with something to do on it."""

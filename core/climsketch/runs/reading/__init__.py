"""Files as people have them -> clean arrays, or a clear error."""

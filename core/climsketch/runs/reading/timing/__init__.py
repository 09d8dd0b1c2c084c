"""A file's time axis -> the year that each step belongs to, and its weight within that year."""

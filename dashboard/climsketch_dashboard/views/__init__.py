"""The tabs of the served page, as Panel components."""

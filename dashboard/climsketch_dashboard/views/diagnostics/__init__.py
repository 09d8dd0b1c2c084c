"""The statistical tabs."""

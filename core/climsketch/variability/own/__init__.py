"""A spectral model made of a user's own functions."""

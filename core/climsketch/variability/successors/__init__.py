"""The models that the paper points to: sp-varying, sp-smooth and sp-land."""

"""The physics of the whole globe, on plain arrays: radiation, heat and carbon."""

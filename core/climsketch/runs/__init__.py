"""A climate model's output: read from files, sorted into a study, paired with its scenario."""

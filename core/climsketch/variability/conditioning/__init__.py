"""What a few known cells say about the rest of the same year."""

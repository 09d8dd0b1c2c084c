"""What the server keeps for each visitor: their choices, files and running work."""

"""What drives the climate: named pathways, and scenarios from points or files."""

"""Where things are: grids, land, regions and countries."""

"""The extended mean of one climate model: two boxes of heat, each with its map."""

"""Earth: many possible worlds, each with its own sensitivity and its own maps."""

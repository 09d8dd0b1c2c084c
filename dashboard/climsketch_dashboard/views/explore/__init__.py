"""The first screen's component, and the server's answers to it."""

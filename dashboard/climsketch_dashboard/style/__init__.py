"""The one source of colours, labels and limits, for Python, the scripts and the movie."""

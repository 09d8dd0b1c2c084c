"""A file's attributes, name and record of commands -> which run it holds, if it is one run."""

"""Every script and its style sheets, as ES modules that need no build step."""

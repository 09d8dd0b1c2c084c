"""Emulators and scenarios, packed for the browser to work with by itself."""

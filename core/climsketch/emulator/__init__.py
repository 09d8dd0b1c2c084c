"""The Emulator: what it holds, its file, and the files that it writes."""

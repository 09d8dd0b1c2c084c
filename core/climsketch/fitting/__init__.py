"""Runs -> an emulator, with the summaries that it keeps of them."""

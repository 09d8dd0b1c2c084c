"""The "Your data" view: add files, check how they were understood, and fit an emulator."""

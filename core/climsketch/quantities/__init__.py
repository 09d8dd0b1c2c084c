"""What an emulator can be asked for. Each quantity is a record that all other code reads."""

"""The paper's figures and tables, drawn from the summaries stored in an emulator."""

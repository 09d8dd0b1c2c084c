"""The observed climate of 2000-2025, and the counts of days that follow from it."""

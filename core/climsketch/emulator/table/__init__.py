"""Many scenarios, places, quantities and periods as one table."""

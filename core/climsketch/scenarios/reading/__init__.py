"""The layouts that tables of CO2 come in, and what their headings mean."""

"""What a scenario means for the globe and for a place: warming, crossing years and chances."""

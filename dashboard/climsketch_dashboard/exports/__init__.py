"""What is taken away: the offline page, the report and the movie."""

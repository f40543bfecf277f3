"""Arrays and surfaces in files."""

"""Signs for a table of absolute values."""

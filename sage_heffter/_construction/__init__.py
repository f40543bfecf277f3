"""From two numbers to a table of entries, by formula and by search."""

"""From a table of entries to a validated array."""

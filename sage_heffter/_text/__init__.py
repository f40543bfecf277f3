"""From the text that people save or paste to a table of entries."""

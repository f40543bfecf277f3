"""The formats of arrays, one to a module, and what they share."""

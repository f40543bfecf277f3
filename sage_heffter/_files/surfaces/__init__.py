"""The formats of surfaces, one to a module, and what they share."""

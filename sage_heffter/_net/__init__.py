"""A surface, cut open and laid flat."""

"""From orderings, or any rotation system, to a surface."""

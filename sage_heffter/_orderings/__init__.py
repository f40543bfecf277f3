"""From an array to simple compatible orderings of its lines."""

"""From a surface to Sage's own objects, and what they say of it."""

"""From a surface to Sage's own objects, and from a Sage graph to a surface."""

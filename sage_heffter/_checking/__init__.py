"""What Sage says of a surface, set beside what the package says."""

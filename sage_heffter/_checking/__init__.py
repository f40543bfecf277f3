"""What Sage says of a surface, set beside what the package says.

Nothing here calls the code that it checks. It reads the package's data (the darts of a
surface, or the rotation at vertex 0 and the array) and has its own arithmetic, its own double
cover and triangulation, and its own step from the Euler characteristic to the genus.
"""

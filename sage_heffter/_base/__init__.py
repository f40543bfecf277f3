"""What every stage uses: limits, progress, random numbers and permutations."""

"""The public functions that build or search for arrays, spaces and surfaces."""

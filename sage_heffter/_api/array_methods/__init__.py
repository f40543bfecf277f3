"""The methods that strict and generalized arrays share, one topic to a module."""

"""The public classes of surfaces and current graphs."""

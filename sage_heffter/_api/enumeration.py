"""The public functions that list arrays."""

__all__: list[str] = []

"""The public functions that read the files of arrays."""

__all__: list[str] = []

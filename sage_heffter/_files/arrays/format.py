"""What the module of a format of arrays provides."""

from ..format import ArrayFormat

__all__ = ["ArrayFormat"]

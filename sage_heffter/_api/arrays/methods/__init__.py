"""The methods of arrays, one topic to a module.

Each module has one class that derives from ``Core``, and ``GeneralizedHeffterArray`` derives
from them all.
"""

"""The version, in a module that the command line and ``setup.py`` can read without Sage."""

__version__ = "0.4.0"

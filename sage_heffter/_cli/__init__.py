"""The ``sage-heffter`` command."""

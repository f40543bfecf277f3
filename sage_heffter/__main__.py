"""Run the ``sage-heffter`` command as ``sage -python -m sage_heffter``."""

import sys

from ._cli.main import main

if __name__ == "__main__":
    sys.exit(main())

"""``python -m pybridge`` is the ``graphinv`` command."""

import sys

from pybridge.cli import main

if __name__ == "__main__":
    sys.exit(main())

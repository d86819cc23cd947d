"""Where the Prolog files are: inside an installed package, or beside it in a checkout."""

from __future__ import annotations

import os

__all__ = ["ROOT", "bridge_file"]

_PACKAGE = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
_INSTALLED = os.path.join(_PACKAGE, "pack")

ROOT = _INSTALLED if os.path.isdir(_INSTALLED) else os.path.dirname(_PACKAGE)


def bridge_file(name: str) -> str:
    """Return the path of ``bridge/<name>.pl``."""
    return os.path.join(ROOT, "prolog", "graph_invariants", "bridge", f"{name}.pl")

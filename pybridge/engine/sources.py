"""Where the Prolog files are: inside an installed package, or beside it in a checkout."""

from __future__ import annotations

import os
import sys

__all__ = [
    "ROOT",
    "bridge_file",
    "cache_folder",
    "entry_points",
    "locale_settings",
    "pack_files",
    "pack_version",
]

_PACKAGE = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
_INSTALLED = os.path.join(_PACKAGE, "pack")

ROOT = _INSTALLED if os.path.isdir(_INSTALLED) else os.path.dirname(_PACKAGE)


def bridge_file(name: str) -> str:
    """Return the path of ``bridge/<name>.pl``."""
    return os.path.join(ROOT, "prolog", "graph_invariants", "bridge", f"{name}.pl")


def pack_files() -> list[str]:
    """Return the path of every Prolog file, facts included, in a fixed order."""
    return sorted(
        os.path.join(folder, name)
        for top in ("prolog", "invariants")
        for folder, _, names in os.walk(os.path.join(ROOT, top))
        for name in names
        if name.endswith(".pl") and not name.startswith(".")
    )


def pack_version() -> str:
    """Return the version in pack.pl, which is also the Python package's."""
    with open(os.path.join(ROOT, "pack.pl"), encoding="utf-8") as file:
        return file.read().partition("version('")[2].partition("'")[0]


def entry_points() -> list[str]:
    """Return the files that Python may ask Prolog to load."""
    return [bridge_file("bridge"), *(p for p in pack_files() if p.endswith("_service.pl"))]


def cache_folder() -> str | None:
    """Return the folder for compiled files, or None if ``PYBRIDGE_CACHE`` is ``off``."""
    if chosen := os.environ.get("PYBRIDGE_CACHE"):
        return None if chosen.lower() == "off" else os.path.abspath(chosen)
    base = os.environ.get("XDG_CACHE_HOME", "")
    if not os.path.isabs(base):
        base = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    return os.path.join(base, "graph-invariants") if os.path.isabs(base) else None


def locale_settings() -> dict[str, str]:
    """Return the environment that Prolog needs to open accented paths in the C locale."""
    paths = f"{ROOT}{sys.prefix}{cache_folder()}"
    chosen = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return {"LC_ALL": "C.UTF-8"} if chosen in ("C", "POSIX") and not paths.isascii() else {}

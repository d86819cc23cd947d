"""Ground Prolog terms as Python values: the only data that crosses the bridge.

An integer is an ``int``, an atom or string a ``str``, a list a ``list`` and any
other compound a :class:`Compound`.
"""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

__all__ = ["Compound", "Term", "compound"]


class Compound(NamedTuple):
    """The term ``name(*args)``."""

    name: str
    args: tuple[Any, ...]


Term: TypeAlias = "int | str | Compound | list[Any]"


def compound(name: str, *args: object) -> Compound:
    """Build ``name(*args)``."""
    return Compound(name, args)

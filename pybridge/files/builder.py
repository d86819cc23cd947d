"""Assembles nodes from a parser's events, without recursion and within the limits."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from pybridge import limits
from pybridge.errors import FileError
from pybridge.files.nodes import Node

__all__ = ["Builder"]

_CHARACTERS_A_VALUE = 20


class _Anchored(NamedTuple):
    node: Node
    size: int
    height: int


@dataclass(slots=True)
class _Open:
    node: Node
    anchor: str | None
    size_before: int
    children: list[Node]
    height: int = 1


class Builder:
    """Receives the values of one document in reading order."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._open: list[_Open] = []
        self._anchors: dict[str, _Anchored] = {}
        self._size = 0
        self._root: Node | None = None

    def scalar(self, node: Node, anchor: str | None = None) -> None:
        """Add a scalar. Long text counts as several values, or aliases could multiply it."""
        size = 1 + len(node.content) // _CHARACTERS_A_VALUE
        self._count(node, size, 0)
        self._attach(_Anchored(node, size, 0), anchor)

    def alias(self, anchor: str, place: Node) -> None:
        """Add the value that ``anchor`` names. It is shared, but counted as if copied."""
        if anchor not in self._anchors:
            raise place.error(f"the alias *{anchor} does not refer to an earlier, finished value")
        target = self._anchors[anchor]
        self._count(place, target.size, target.height)
        self._attach(target, None)

    def open(self, node: Node, anchor: str | None = None) -> None:
        """Start a list or a mapping, given as an empty node."""
        self._count(node, 1, 1)
        self._open.append(_Open(node, anchor, self._size - 1, []))

    def close(self) -> None:
        """Finish the innermost list or mapping."""
        done = self._open.pop()
        done.node.content = done.children if done.node.is_list else _mapping(done.children)
        self._attach(_Anchored(done.node, self._size - done.size_before, done.height), done.anchor)

    def result(self) -> Node:
        """The whole document."""
        if self._root is None or self._root.is_null:
            raise FileError("the file is empty", self._path)
        return self._root

    def _count(self, place: Node, size: int, height: int) -> None:
        self._size += size
        if self._size > limits.FILE_NODES:
            raise place.error(
                "the number of values, with aliases expanded, is over the limit of "
                f"{limits.FILE_NODES:,}"
            )
        if len(self._open) + height > limits.NESTING:
            raise place.error(f"the nesting is over the limit of {limits.NESTING}")

    def _attach(self, value: _Anchored, anchor: str | None) -> None:
        if anchor is not None:
            self._anchors[anchor] = value
        if self._open:
            parent = self._open[-1]
            parent.children.append(value.node)
            parent.height = max(parent.height, value.height + 1)
        elif self._root is None:
            self._root = value.node
        elif not value.node.is_null:
            raise value.node.error("a second document starts here; a file holds one")


def _mapping(children: list[Node]) -> dict[str, tuple[Node, Node]]:
    own: dict[str, tuple[Node, Node]] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if (name := key.text()) in own:
            raise key.error(f"duplicate key {name!r}, first given on line {own[name][0].line}")
        own[name] = (key, value)
    if "<<" not in own or own["<<"][0].quoted:
        return own
    _, merged = own.pop("<<")
    sources = reversed(merged.items()) if merged.is_list else [merged]
    return {pair[0].text(): pair for source in sources for pair in source.pairs()} | own

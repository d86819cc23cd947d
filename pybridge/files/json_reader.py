"""JSON with positions, which the standard library's reader does not keep."""

from __future__ import annotations

import json
import re

from pybridge.errors import FileError
from pybridge.files.builder import Builder
from pybridge.files.nodes import Node

__all__ = ["read_json"]

_TOKEN = re.compile(r'\s*+("(?:[^"\\\n]|\\.)*+"|[-+.\w]+|\S|\Z)')
_BARE = re.compile(r"true|false|null|-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_CLOSING = {"[": "]", "{": "}"}


def read_json(text: str, path: str, builder: Builder) -> None:
    """Pass the values in ``text`` to ``builder``. A comma may follow the last item."""
    reader = _Reader(text, path, builder)
    if reader.token:
        reader.value()
    if reader.token:
        raise reader.unexpected("the end of the file")


class _Reader:
    """Recursive descent. The builder stops it at the nesting limit."""

    def __init__(self, text: str, path: str, builder: Builder) -> None:
        self.matches = _TOKEN.finditer(text)
        self.path = path
        self.builder = builder
        self.line, self.line_start = 1, 0
        self.advance()

    def advance(self) -> None:
        match = next(self.matches)
        if breaks := match[0].count("\n"):
            self.line += breaks
            self.line_start = match.start() + match[0].rfind("\n") + 1
        self.token = match[1]
        self.node = Node(self.token, self.path, self.line, match.start(1) - self.line_start + 1)

    def unexpected(self, wanted: str) -> FileError:
        if self.token in ("/", "#"):
            return self.node.error("invalid JSON: it has no comments; YAML does")
        found = repr(self.token[:40]) if self.token else "the end of the file"
        return self.node.error(f"invalid JSON: expected {wanted} but found {found}")

    def expect(self, token: str, wanted: str) -> None:
        if self.token != token:
            raise self.unexpected(wanted)
        self.advance()

    def value(self) -> None:
        if self.token in _CLOSING:
            self.collection(_CLOSING[self.token])
        elif _BARE.fullmatch(self.token):
            self.builder.scalar(self.node)
            self.advance()
        else:
            self.string("a value")

    def string(self, wanted: str) -> None:
        if len(self.token) < 2 or self.token[0] != '"':
            raise self.unexpected(wanted)
        try:
            content = json.loads(self.token, strict=False)
            content.encode()
        except ValueError:
            raise self.node.error("invalid JSON: a bad escape; write \\\\ for \\") from None
        self.node.content, self.node.quoted = content, True
        self.builder.scalar(self.node)
        self.advance()

    def collection(self, closing: str) -> None:
        self.node.content = [] if closing == "]" else {}
        self.builder.open(self.node)
        self.advance()
        while self.token != closing:
            if closing == "}":
                self.string("a key in double quotes")
                self.expect(":", "':'")
            self.value()
            if self.token != closing:
                self.expect(",", f"',' or {closing!r}")
        self.builder.close()
        self.advance()

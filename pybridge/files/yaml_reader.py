"""YAML, read as events so that none of its implicit types apply."""

from __future__ import annotations

import re
from typing import Any

import yaml

from pybridge import limits
from pybridge.errors import FileError
from pybridge.files.builder import Builder
from pybridge.files.nodes import Node
from pybridge.files.text import position

__all__ = ["read_yaml"]

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_CORE = "tag:yaml.org,2002:"
_CORE_TYPES = ("str", "int", "float", "bool", "null", "seq", "map")
_TAGS = {None, "!", *(_CORE + name for name in _CORE_TYPES)}
_ODD_INDENT = re.compile(r"^ *([\xa0\u2000-\u200b\u202f\u3000\ufeff])", re.MULTILINE)
_BARE_SIGN = re.compile(r": +(!=|>=?)[ ,}]*$")


def read_yaml(text: str, path: str, builder: Builder) -> None:
    """Pass the values in ``text`` to ``builder``."""
    if odd := _ODD_INDENT.search(text):
        reason = f"indent with plain spaces, not the special character U+{ord(odd[1]):04X}"
        raise FileError(reason, path, *position(text, odd.start(1)))
    try:
        for event in yaml.parse(text, _LOADER):
            if isinstance(event, yaml.CollectionEndEvent):
                builder.close()
            elif isinstance(event, yaml.NodeEvent):
                _add(event, path, builder)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, path) from None
    except (yaml.YAMLError, ValueError) as error:
        if isinstance(error, FileError):
            raise
        raise FileError(f"invalid YAML: {str(error).splitlines()[0]}", path) from None


def _add(event: Any, path: str, builder: Builder) -> None:
    node = Node("", path, event.start_mark.line + 1, event.start_mark.column + 1)
    if isinstance(event, yaml.AliasEvent):
        builder.alias(str(event.anchor), node)
    elif event.tag not in _TAGS:
        tag = event.tag.replace(_CORE, "!!")
        raise node.error(f"the tag {tag} is not supported; quote text that starts with '!'")
    elif isinstance(event, yaml.ScalarEvent):
        node.content, node.quoted = event.value, bool(event.style) or event.tag == _CORE + "str"
        builder.scalar(node, event.anchor)
    else:
        node.content = [] if isinstance(event, yaml.SequenceStartEvent) else {}
        builder.open(node, event.anchor)


def _syntax_error(error: yaml.MarkedYAMLError, text: str, path: str) -> FileError:
    reason, mark, start = f"invalid YAML: {error.problem}", error.problem_mark, error.context_mark
    if mark is None:
        return FileError(reason, path)
    line = "".join(text.split("\n")[mark.line : mark.line + 1])
    if "\t" in line[: len(line) - len(line.lstrip())]:
        reason = "invalid YAML: indent with spaces, not tabs"
    elif "\xa0" in "".join(text.split("\n")[max(0, mark.line - 1) : mark.line + 1]):
        reason += "; replace the no-break spaces on or before this line with plain ones"
    elif "nesting depth" in reason:  # libyaml reads ahead, and may reach its own limit first
        reason = f"the nesting is over the limit of {limits.NESTING}"
    elif line.startswith("```"):
        reason = "invalid YAML: remove the Markdown fence"
    elif "flow" in str(error.context) and line[mark.column : mark.column + 1] == "[":
        reason += "; inside [...] or {...}, put quotes around a formula with brackets"
    elif sign := _BARE_SIGN.search(line[: mark.column + 2]):
        reason = f'invalid YAML: put quotes around the comparison, as in "{sign[1]}"'
    elif start is not None and start.line != mark.line:
        reason += f" {error.context} that starts on line {start.line + 1}"
    return FileError(reason, path, mark.line + 1, mark.column + 1)

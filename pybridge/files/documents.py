"""The entry to the YAML and JSON readers."""

from __future__ import annotations

import os

from pybridge.files.builder import Builder
from pybridge.files.nodes import Node
from pybridge.files.text import PathLike, read_text

__all__ = ["load_document"]


def load_document(path: PathLike, encoding: str | None = None) -> Node:
    """Read a file as JSON if its name ends in ``.json``, and otherwise as YAML.

    Duplicate keys, tags and input past the limits are refused with a :class:`FileError`.
    """
    text, name = read_text(path, encoding), os.fspath(path)
    builder = Builder(name)
    if name.lower().endswith(".json"):
        from pybridge.files.json_reader import read_json

        read_json(text, name, builder)
    else:
        from pybridge.files.yaml_reader import read_yaml

        read_yaml(text, name, builder)
    return builder.result()

"""Reading the files that users write: text in any Unicode encoding, YAML and JSON."""

from pybridge.files.documents import load_document
from pybridge.files.nodes import Node
from pybridge.files.text import read_text

__all__ = ["Node", "load_document", "read_text"]

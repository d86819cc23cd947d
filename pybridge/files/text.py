"""Text files as editors save them."""

from __future__ import annotations

import codecs
import os
import re
import unicodedata
from typing import TypeAlias

from pybridge import limits
from pybridge.errors import ArgumentTypeError, FileError

__all__ = ["PathLike", "position", "read_text"]

PathLike: TypeAlias = "str | os.PathLike[str]"

_MARKS = (  # UTF-32 comes first: its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BY_ZERO_BYTES: dict[tuple[bool, ...], str] = {
    (False, True, False, True): "utf-16-le",
    (True, False, True, False): "utf-16-be",
    (False, True, True, True): "utf-32-le",
    (True, True, True, False): "utf-32-be",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]")


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """Read a file, with ``\\n`` line ends, composed accents and no byte-order mark.

    UTF-8, UTF-16 and UTF-32 are recognised. A legacy code page cannot be told from the
    others, so it needs ``encoding``. Every fault is a :class:`FileError`.
    """
    if not isinstance(path, str | os.PathLike):
        raise ArgumentTypeError(f"expected the path of a file, not {path!r:.60}")
    name = os.fspath(path)
    text = _decode(_read_bytes(name), name, encoding).lstrip("\ufeff").removesuffix("\x1a")
    text = unicodedata.normalize("NFC", re.sub(r"\r+\n?", _line_ends, text))
    if control := _CONTROL.search(text):
        reason = f"this is not plain text: it holds the character U+{ord(control[0]):04X}"
        raise FileError(reason, name, *position(text, control.start()))
    return text


def position(text: str, offset: int) -> tuple[int, int]:
    """The line and column of an offset into ``text``, from 1."""
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def _line_ends(match: re.Match[str]) -> str:
    return "\n" if match[0].endswith("\n") else "\n" * len(match[0])


def _read_bytes(name: str) -> bytes:
    try:
        with open(name, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise FileError(f"cannot read the file: {error.strerror}", name) from None
    except ValueError:
        raise FileError("this is not a valid file name", repr(name)) from None
    if len(data) > limits.FILE_BYTES:
        raise FileError(f"the file is over the limit of {limits.FILE_BYTES >> 20} MiB", name)
    return data


def _decode(data: bytes, name: str, encoding: str | None) -> str:
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    codec = marked or encoding or _BY_ZERO_BYTES.get(tuple(b == 0 for b in data[:4]), "utf-8")
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(codec, "replace")
        reason = (
            f"byte 0x{data[error.start]:02X} is not valid {codec.upper()}; save the file as "
            "UTF-8, or name its encoding (cp1252 for Western European Windows)"
        )
        raise FileError(reason, name, *position(before, len(before))) from None
    except (LookupError, ValueError):
        raise FileError(f"unknown text encoding {codec!r}", name) from None

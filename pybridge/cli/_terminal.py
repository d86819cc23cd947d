"""Mathematics on an output whose encoding lacks its symbols."""

from __future__ import annotations

import codecs
import io
import re
import unicodedata

__all__ = ["spell_out_symbols"]

_HANDLER = "pybridge.spelt"
_SPELLING = {
    **{"≤": "<=", "≥": ">=", "≠": "!=", "∉": "not in", "−": "-", "·": "*", "→": "->"},
    **{"∧": "and", "∨": "or", "¬": "not", "⇒": "=>", "⇔": "<=>"},
    **{"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"},
}
_PIECE = re.compile(r"(?P<power>[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|.", re.DOTALL)


def spell_out_symbols(stream: object) -> None:
    """Make ``stream`` write ``<=`` if it cannot encode ``≤``, and escape what has no spelling."""
    if isinstance(stream, io.TextIOWrapper):
        codecs.register_error(_HANDLER, _replacement)
        stream.reconfigure(errors=_HANDLER)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return _PIECE.sub(_spelt, error.object[error.start : error.end]), error.end


def _spelt(piece: re.Match[str]) -> str:
    if piece["power"]:
        return "^" + unicodedata.normalize("NFKC", piece[0])
    return _SPELLING.get(piece[0]) or piece[0].encode("ascii", "backslashreplace").decode()

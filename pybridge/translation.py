"""Prolog's errors about constraints and their arguments, as the package's own."""

from __future__ import annotations

from pybridge.errors import Error, LimitError, ModelError, PrologError
from pybridge.terms import Compound, compound

__all__ = ["translated"]

_LIMITED = {
    "items": "the length of a list",
    "arcs": "the number of arcs in the initial graph",
    "checked_arcs": "the number of arcs to check",
}
_POSTING = compound(":", "graph_invariants", compound("/", "graph_constraint", 3))


def translated(error: PrologError) -> Error:
    """The error to show a user: ``error`` itself unless their input caused it."""
    match error.term:
        case Compound("error", (Compound("resource_error", (Compound("limit", sizes),)), _)):
            what, size, limit = sizes
            return LimitError(f"{_LIMITED[what]}, {size:,}, is over the limit of {limit:,}")
        case Compound("error", (Compound("resource_error", ("power_too_large",)), _)):
            return LimitError("a power is over the limit of a million bits")
        case Compound("error", (_, Compound("context", (culprit, cause)))) if culprit == _POSTING:
            return ModelError(cause)
    return error

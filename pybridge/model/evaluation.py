"""The value of an expression in a solution."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from pybridge.errors import ModelError
from pybridge.formula import OPERATIONS
from pybridge.model.expressions import Expr, Formula, IntVar, parts

__all__ = ["evaluate"]

_OPERATIONS: dict[str, Callable[..., int]] = {
    **OPERATIONS,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "in": lambda a, values: a in values,
    "true": lambda: True,
    "false": lambda: False,
}


def evaluate(expr: Expr, value_of: Callable[[IntVar], int]) -> int:
    """The value for these variables. A comparison that divides by zero is false."""
    known: dict[int, int | None] = {}
    for part in parts(expr):
        args = [known[id(arg)] if isinstance(arg, Expr) else arg for arg in part.args]
        known[id(part)] = value_of(part) if isinstance(part, IntVar) else _apply(part, args)
    value = known[id(expr)]
    if value is None:
        raise ModelError(f"{expr!r} divides by zero in this solution")
    return value if isinstance(expr, Formula) else int(value)


def _apply(expr: Expr, args: list[Any]) -> int | None:
    if None in args or (expr.op in ("div", "mod") and args[1] == 0):
        return False if isinstance(expr, Formula) else None
    return _OPERATIONS[expr.op](*args)

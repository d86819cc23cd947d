"""The value of an expression in a solution."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from pybridge.errors import ModelError
from pybridge.model.expressions import Expr, Formula, IntVar

__all__ = ["evaluate"]

_OPERATIONS: dict[str, Callable[..., int]] = {
    "+": operator.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": operator.mul,
    "div": operator.floordiv,
    "mod": operator.mod,
    "^": operator.pow,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "=": operator.eq,
    "\\=": operator.ne,
    "<": operator.lt,
    "=<": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "in": lambda a, values: a in values,
    ",": operator.and_,
    ";": operator.or_,
    "\\+": operator.not_,
    "implies": operator.le,
    "iff": operator.eq,
    "true": lambda: True,
    "false": lambda: False,
}


def evaluate(expr: Expr, value_of: Callable[[IntVar], int]) -> int:
    """Evaluate without recursion. A comparison that divides by zero is false."""
    known: dict[int, int | None] = {}
    pending = [expr]
    while pending:
        part = pending[-1]
        if missing := [a for a in part.args if isinstance(a, Expr) and id(a) not in known]:
            pending.extend(missing)
            continue
        args = [known[id(arg)] if isinstance(arg, Expr) else arg for arg in part.args]
        known[id(pending.pop())] = (
            value_of(part) if isinstance(part, IntVar) else _apply(part, args)
        )
    value = known[id(expr)]
    if value is None:
        raise ModelError(f"{expr!r} divides by zero in this solution")
    return value if isinstance(expr, Formula) else int(value)


def _apply(expr: Expr, args: list[Any]) -> int | None:
    if None in args or (expr.op in ("div", "mod") and args[1] == 0):
        return False if isinstance(expr, Formula) else None
    return _OPERATIONS[expr.op](*args)

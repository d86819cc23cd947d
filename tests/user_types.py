"""The types that a user's checker sees. mypy checks this file; nothing runs it."""

from typing import assert_type

import numpy as np

import pybridge as pb


def roster() -> None:
    m = pb.Model()
    days = assert_type(m.int_vars(28, 0, 1, name="days"), list[pb.IntVar])
    blocks = assert_type(m.int_var(np.int64(3), 5), pb.IntVar)
    assert_type(pb.group, pb.GraphConstraint)
    assert_type(2 * blocks + 1, pb.Expr)
    rules: list[pb.Constraint] = [pb.group(ngroup=blocks, variables=days, values={1})]
    rules.append((days[0] == 1) | ~(blocks > 4))
    m += rules
    result = assert_type(m.solve(time_limit=10), pb.Result)
    assert_type(result[blocks], int)
    assert_type(result[days[:7]], list[int])
    assert_type(list(m.propagate()[blocks]), list[int])
    assert_type(pb.select(constraint="group"), list[pb.Invariant])
    m.solve(timelimit=10)  # type: ignore[call-arg]

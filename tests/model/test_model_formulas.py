"""Operators mean what they mean on Python's ints."""

import itertools
import math
import operator
import random
from functools import reduce

import numpy as np
import pytest
from oracles import formulas

import pybridge as pb

SPELLING = {"holds": lambda test: test(), "negate": operator.invert}


def random_model(seed):
    rng = random.Random(seed)
    domains = {name: sorted(rng.sample(range(-4, 5), rng.randint(2, 5))) for name in "xyz"}
    sources = [formulas.formula(rng, "xyz", 2) for _ in range(rng.randint(1, 2))]
    m = pb.Model()
    variables = {name: m.int_var(values=values, name=name) for name, values in domains.items()}
    scope = {**SPELLING, **variables, "min": pb.min_of, "max": pb.max_of}
    m += [eval(source, scope) for source in sources]
    return rng, m, list(variables.values()), scope, formulas.solutions(domains, sources)


@pytest.mark.parametrize("block", range(4))
def test_solutions_are_those_of_python(block):
    for seed in range(block * 40, block * 40 + 40):
        _, m, variables, _, expected = random_model(seed)
        assert sorted(tuple(s[variables]) for s in m.solutions()) == expected, seed
        assert m.count() == len(expected)
        assert m.solve().status == ("sat" if expected else "unsat")
        left = m.propagate()[variables]
        assert all(v in domain for row in expected for v, domain in zip(row, left, strict=True))


def test_optima_and_values_are_those_of_python():
    for seed in range(1000, 1080):
        rng, m, variables, scope, expected = random_model(seed)
        source = formulas.number(rng, "xyz", 2)
        reached = {}
        for row in expected:
            try:
                reached[row] = formulas.value(source, dict(zip("xyz", row, strict=True)))
            except ZeroDivisionError:
                continue
        for optimise, best in ((m.minimize, min), (m.maximize, max)):
            r = optimise(eval(source, scope))
            assert r.status == ("optimal" if reached else "unsat"), seed
            if reached:
                assert r.objective == best(reached.values()) == reached[tuple(r[variables])], seed


def test_a_sum_of_ten_thousand_terms_propagates_and_evaluates():
    m = pb.Model()
    xs = m.int_vars(10_000, 0, 1)
    total = sum(xs)
    m += [total >= 9_999, xs[1234] == 0]
    r = m.solve()
    assert r[total] == 9_999
    assert r.statistics.failures == 0
    assert len(repr(total)) < 300


def test_long_weighted_sums_have_the_solutions_of_python():
    for seed in range(90):
        rng = random.Random(seed)
        domains = [[rng.randint(-3, 3)] for _ in range(rng.randint(25, 60))]
        for place in rng.sample(range(len(domains)), 4):
            domains[place] = rng.sample(range(-4, 5), 3)
        weights = [rng.choice([-7, -2, -1, 1, 3, 5]) for _ in domains]
        totals = [sum(map(operator.mul, weights, row)) for row in itertools.product(*domains)]
        compare = rng.choice(
            [operator.eq, operator.le, operator.gt, operator.ne, operator.lt, operator.ge]
        )
        bound = rng.choice(totals) + rng.randint(0, 1)
        m = pb.Model()
        total = sum(w * m.int_var(values=d) for w, d in zip(weights, domains, strict=True))
        m += compare(total, bound) if seed % 3 else compare(total, bound) | False
        assert m.count() == sum(compare(t, bound) for t in totals), seed


def test_a_long_sum_under_a_disjunction_keeps_its_solutions():
    m = pb.Model()
    xs, d = m.int_vars(40, 1, 1), m.int_var(0, 2)
    m += (d == 0) | (sum(x // d for x in xs) + sum(xs) == 80)
    assert sorted(s[d] for s in m.solutions()) == [0, 1]


def test_long_chains_of_one_operator_do_not_count_as_nesting():
    m = pb.Model()
    xs = m.int_vars(1200, 1, 1)
    m += reduce(operator.or_, (x == 1 for x in xs))
    m += reduce(operator.and_, (x + 1 == 2 for x in xs))
    m += math.prod(xs) == reduce(pb.max_of, xs)
    m += reduce(lambda total, x: 2 * total + x, xs[:300]) == 2**300 - 1
    assert m.count() == 1


def test_logic_on_zero_one_variables_and_booleans():
    m = pb.Model()
    a, b = m.int_vars(2, 0, 1)
    m += [a.implies(b), a | b, True, sum([]) == 0]
    assert sorted(s[a, b] for s in m.solutions()) == [[0, 1], [1, 1]]
    m += a.iff(~b)
    assert [s[a, b] for s in m.solutions()] == [[0, 1]]
    m += False
    assert m.solve().status == "unsat"


def test_isin():
    m = pb.Model()
    x = m.int_var(0, 6)
    m += (x + 1).isin({2, 3, 7, 99}) & ~x.isin(range(2, 3)) & ~x.isin([])
    assert list(m.propagate()[x]) == [1, 6]


def test_integers_past_64_bits():
    m = pb.Model()
    x = m.int_var(2**70, 2**70 + 9)
    m += x % 10 == 7
    r = m.solve()
    assert r[x] == 2**70 + 3
    assert r[np.array([x])][0] == 2**70 + 3
    assert m.maximize(x * x).objective == (2**70 + 3) ** 2


def test_numpy_integers_and_arrays():
    m = pb.Model()
    grid = np.array(m.int_vars(np.int8(4), np.int64(0), np.uint8(3))).reshape(2, 2)
    m += np.dot(np.array([1, 4, 16, 64]), grid.ravel()) == np.int64(1 + 8 + 48)
    m += [np.int64(1) <= grid[0, 0], np.int32(2) * grid.sum() == 12, np.True_]
    m += np.array([grid[1, 1] == 0], dtype=object)
    values = m.solve()[grid]
    assert values.dtype == np.int64
    assert values.tolist() == [[1, 2], [3, 0]]


def test_expressions_print_as_they_were_written():
    m = pb.Model()
    scope = {name: m.int_var(0, 1, name) for name in "xy"}
    for text in ("x - (y - 1) <= -x * 2", "(x == 1) | ~(y // 2 > abs(x))", "(-x) ** 2 % (y + 1)"):
        assert repr(eval(text, scope)) == text

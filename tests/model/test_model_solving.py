"""Solving, enumerating, optimising and propagating."""

import itertools

import pytest

import pybridge as pb


def pigeons(count, holes):
    """Pairwise differences, which propagation alone cannot refute."""
    m = pb.Model()
    xs = m.int_vars(count, 1, holes)
    m += [a != b for a, b in itertools.combinations(xs, 2)]
    return m, xs


def test_the_model_of_the_design():
    m = pb.Model()
    days = m.int_vars(28, 0, 1, name="days")
    blocks = m.int_var(3, 5, name="blocks")
    m += pb.group(ngroup=blocks, min_size=(2, 3), max_size=5, variables=days, values={1})
    m += days[0] == 1
    r = m.solve(time_limit=60)
    sizes = [len(list(run)) for value, run in itertools.groupby(r[days]) if value]
    assert (r.status, r[days][0], len(sizes), max(sizes)) == ("sat", 1, r[blocks], 5)
    assert min(sizes) in (2, 3)
    p = m.propagate()
    assert (p.status, list(p[blocks]), list(p[days[1]])) == ("unknown", [3, 4, 5], [1])


def test_an_empty_model_has_one_solution():
    m = pb.Model()
    assert m.int_vars(0, 0, 1) == []
    assert (m.solve().status, m.count(), m.minimize(3).objective) == ("sat", 1, 3)


def test_anonymous_parameters_are_existential():
    at_most = pb.describe(
        "at_most",
        {"cap": "var", "cells": "vars"},
        generators="SELF",
        condition="x == 1",
        properties="NARC <= cap",
    )
    for cap, count in (((1, 2), 7), (None, 8), (0, 1)):
        m = pb.Model()
        m += at_most(cap=cap, cells=m.int_vars(3, 0, 1))
        assert m.count() == len(list(m.solutions())) == count


def test_anonymous_parameters_must_have_a_value():
    """Propagation alone does not see that a + b = 1 and a = b have no solution."""
    odd = pb.describe(
        "odd",
        {"a": "var", "b": "var", "cells": "vars"},
        generators="SELF",
        condition="x == 1",
        properties=["NARC == (a + b) % 2", "NARC == (a - b + 1) % 2"],
    )
    m = pb.Model()
    cells = m.int_vars(1, 0, 1)
    m += odd(a=(0, 9), b=(0, 9), cells=cells)
    assert (m.count(), m.solve().status, m.minimize(cells[0]).status) == (0, "unsat", "unsat")


def test_expressions_as_cells_and_parameters():
    m = pb.Model()
    queens = m.int_vars(6, 0, 5)
    m += [pb.alldifferent([q + step * i for i, q in enumerate(queens)]) for step in (-1, 0, 1)]
    assert m.count() == 4
    k = m.int_var(0, 9)
    m += pb.nvalue(2 * k, queens)
    assert m.solve()[k] == 3


@pytest.mark.parametrize("search", ["auto", "restarts", "FF", ["ffc", "down", "bisect"], "enum"])
def test_every_search_gives_every_solution_once(search):
    m, xs = pigeons(4, 4)
    found = [tuple(s[xs]) for s in m.solutions(search=search, seed=3)]
    assert sorted(found) == list(itertools.permutations(range(1, 5)))


def test_search_choices_are_followed():
    m, xs = pigeons(3, 3)
    assert m.solve(search=["leftmost", "down"])[xs] == [3, 2, 1]


def test_solutions_are_lazy_and_see_the_model_as_it_was():
    m = pb.Model()
    xs = m.int_vars(60, 0, 1)
    first, second = m.solutions(), m.solutions()
    m += False
    pairs = list(itertools.islice(zip(first, second, strict=True), 3))
    assert [a[xs] for a, _ in pairs] == [b[xs] for _, b in pairs]
    assert len({tuple(a[xs]) for a, _ in pairs}) == 3


def test_a_time_out_is_never_an_answer():
    m, xs = pigeons(14, 13)
    for r in (m.solve(time_limit=0.05), m.minimize(xs[0], time_limit=0.05)):
        assert (r.status, r.timed_out, r.objective) == ("unknown", True, None)
    with pytest.raises(pb.ArgumentTypeError, match="status"):
        bool(r)
    with pytest.raises(pb.TimeLimitError):
        m.count(time_limit=0.05)
    with pytest.raises(pb.TimeLimitError):
        list(m.solutions(time_limit=0.05))


def test_the_time_limit_covers_posting():
    m = pb.Model()
    x, y = m.int_vars(2, 0, 10**12)
    m += [x < y, y < x]
    assert m.solve(time_limit=0.05).status == "unknown"
    p = m.propagate(time_limit=0.05)
    assert (p.status, p.timed_out, len(p[x])) == ("unknown", True, 10**12 + 1)


def test_the_best_so_far_is_kept_on_a_time_out():
    m = pb.Model()
    xs, clash = m.int_vars(13, 1, 12), m.int_var(0, 1)
    m += [(a != b) | clash for a, b in itertools.combinations(xs[1:], 2)]
    m += [(xs[0] != b) | clash for b in xs[1:]]
    m += clash >= (xs[0] == 1)
    r = m.minimize(clash, time_limit=2, search="leftmost")
    assert (r.status, r.timed_out, r.objective, r[clash]) == ("sat", True, 1, 1)


def test_statistics_survive_failure():
    r = pigeons(5, 4)[0].solve(search="leftmost")
    assert (r.status, bool(r)) == ("unsat", False)
    assert r.statistics.nodes >= r.statistics.failures > 0
    assert r.statistics.time >= r.statistics.posting_time > 0


def test_domains_with_holes():
    m = pb.Model()
    x = m.int_var(values=[9, 1, 2, 3, 7, 7])
    m += [x != 2, x < 8]
    left = m.propagate()[x]
    assert (list(left), len(left), repr(left)) == ([1, 3, 7], 3, "{1, 3, 7}")
    assert left == {1, 3, 7}
    assert 2 not in left
    m += x == 9
    assert (m.propagate().status, list(m.propagate()[x])) == ("unsat", [])


def test_results_keep_the_shape_of_the_question():
    m = pb.Model()
    x = m.int_var(4, 4, name="it's 'é'). halt.")
    r = m.solve()
    assert r[{"rows": [[x, 1], [x // -3, x > 3]]}] == {"rows": [[4, 1], [-2, True]]}
    assert x.name == "it's 'é'). halt."
    with pytest.raises(pb.ModelError, match="divides by zero"):
        r[1 // (x - 4)]


def test_invariants_of_a_graph_that_the_user_models():
    m = pb.Model()
    k1, k2 = m.int_var(3, 3), m.int_var(0, 9)
    m += pb.post_invariants(["apartition", "arc_gen=PATH"], n=8, ncc_1=k1, NCC_2=k2)
    assert set(m.propagate()[k2]) == {2, 3, 4}


def test_importing_starts_nothing(run_python):
    code = (
        "import sys, pybridge as pb; from pybridge import errors; pb.Model().int_var(0, 1); "
        "print({'numpy', 'yaml', 'matplotlib', 'tqdm', 'pyswip', 'janus_swi'} & set(sys.modules))"
    )
    assert run_python("-c", code).stdout.strip() == "set()"


def test_every_public_name_exists():
    assert all(getattr(pb, name) is not None for name in pb.__all__)
    assert {"Model", "group", "runs"} <= set(dir(pb))
    assert not hasattr(pb, "no_such_thing")

"""Seeded random descriptions against a NetworkX brute force."""

import os
from collections import Counter

import pytest
from oracles.descriptions import random_case

import pybridge as pb

SCALE = int(os.environ.get("GRAPHINV_TEST_SCALE", "1"))
OPTIONS = [{}, {"invariants": False}, {"invariants": "report", "filter": "automata"}]
SPAN = range(4)


def split(case, cells):
    lists = cells[: case.lengths[0]], cells[case.lengths[0] :]
    return dict(zip("ab", lists[: len(case.lengths)], strict=False))


def solved(constraint, case, domains, options):
    m = pb.Model()
    cells = [m.int_var(domain[0], domain[-1]) for domain in domains]
    v = m.int_var(SPAN[0], SPAN[-1])
    for cell, domain in zip(cells, domains, strict=True):
        for hole in set(range(domain[0], domain[-1])) - set(domain):
            m += cell != hole
    m += constraint(**split(case, cells), k=case.k, v=v, **options)
    return sorted(tuple(solution[[*cells, v]]) for solution in m.solutions())


@pytest.mark.parametrize("first", range(0, 120 * SCALE, 20))
def test_solutions_and_checker(first):
    feasible = 0
    for seed in range(first, first + 20):
        case, domains = random_case(seed)
        constraint = pb.describe(**case.keywords())
        expected = sorted(case.solutions(domains, SPAN))
        for options in OPTIONS[0], OPTIONS[1 + seed % 2]:
            assert solved(constraint, case, domains, options) == expected, (seed, case, options)
        for *cells, v in [*expected[:1], (*(domain[0] for domain in domains), 1)]:
            check = constraint.check(**split(case, cells), k=case.k, v=v)
            assert check.holds == ((*cells, v) in expected), (seed, case)
        feasible += bool(expected)
    assert feasible >= 3


def test_inferred_classes_hold_on_every_final_graph():
    seen = Counter()
    for seed in range(500 * SCALE):
        case, domains = random_case(seed)
        case.classes = [[] for _ in case.conditions]
        inferred = pb.describe(**case.keywords()).classes
        seen.update(name for names in inferred for name in names)
        for values, graphs in case.finals(domains):
            for (graph, _), names in zip(graphs, inferred, strict=True):
                wrong = [name for name in names if not case.in_class(name, graph, graphs)]
                assert not wrong, (seed, case, values)
    assert len([name for name in seen if not name.startswith("arc_gen")]) == 10


def test_descriptions_survive_being_written_and_read():
    for seed in range(100):
        original = pb.describe(**random_case(seed)[0].keywords())
        assert pb.describe(**original.description).description == original.description

"""Random descriptions at sizes past brute force: a planted solution must survive."""

import os
from random import Random

import pytest
from oracles.descriptions import PARAMETERS, random_case

import pybridge as pb

SCALE = int(os.environ.get("GRAPHINV_TEST_SCALE", "1"))


def measured(case, values):
    [(_, graphs)] = case.finals([[value] for value in values])
    return [found for _, found in graphs]


def planted(seed):
    """A case whose properties bound the parameters closely, its solution, and the cells' range."""
    random = Random(seed)
    case, _ = random_case(seed)
    case.lengths = [random.randint(6, 22) // len(case.lengths) for _ in case.lengths]
    size = sum(case.lengths)
    span = range(1, size + 1) if case.successors else range(-1, random.choice([2, 4, size]))
    values = random.choices(span, k=size)
    if case.successors and random.random() < 0.5:
        values = random.sample(span, size)
    case.classes = [[] for _ in case.conditions]
    case.properties = [
        [
            f"{name.upper()} {random.choice(['==', '==', '<=', '>='])} {found[name]}"
            for name in random.sample(PARAMETERS, random.randint(1, len(PARAMETERS)))
        ]
        for found in measured(case, values)
    ]
    return case, values, span


@pytest.mark.parametrize("first", range(0, 50 * SCALE, 25))
def test_propagation_and_search_keep_a_planted_solution(first):
    for seed in range(first, first + 25):
        case, values, span = planted(seed)
        random = Random(seed)
        free = random.sample(range(len(values)), random.choice([2, 3, len(values)]))
        m = pb.Model()
        declared = [{v, *random.sample(span, 2 * (i in free))} for i, v in enumerate(values)]
        cells = [m.int_var(values=domain) for domain in declared]
        lists = cells[: case.lengths[0]], cells[case.lengths[0] :]
        named = dict(zip("ab", lists[: len(case.lengths)], strict=False))
        m += pb.describe(**case.keywords())(**named, k=case.k, v=0)
        domains = m.propagate()[cells]
        assert all(value in left for value, left in zip(values, domains, strict=True)), (seed, case)
        if len(free) <= 3:
            assert m.count() == len(list(case.solutions(declared, [0]))), (seed, case)

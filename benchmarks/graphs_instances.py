"""Seeded instances for graphs.py, each with a known answer, and a checker for solutions."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

CELLS, VALUES, NODES = 100, 20, 50


@dataclass
class Instance:
    constraint: str
    arguments: dict[str, int]
    domains: list[list[int]]
    feasible: bool


def is_solution(instance, values):
    if any(value not in domain for value, domain in zip(values, instance.domains, strict=True)):
        return False
    wanted = instance.arguments
    if instance.constraint == "balanced_assignment":
        counts = Counter(values).values()
        fits = wanted["min_occ"] <= min(counts) and max(counts) <= wanted["max_occ"]
        return fits and len(counts) == wanted["nval"]
    cycles = list(nx.simple_cycles(nx.DiGraph(enumerate(values, 1))))
    if instance.constraint == "cycle":
        return len(cycles) == wanted["ncycle"] and sum(map(len, cycles)) == len(values)
    return len(cycles) == wanted["ntrees"] == sum(map(len, cycles))


def _around(rng, hidden, top, width):
    """Domains that hold the hidden values and `width` random ones, or all if width is None."""
    values = range(1, top + 1)
    return [sorted({value, *rng.sample(values, width or top)}) for value in hidden]


def _blocks(rng, count):
    nodes = rng.sample(range(1, NODES + 1), NODES)
    cuts = [0, *sorted(rng.sample(range(1, NODES), count - 1)), NODES]
    return [nodes[start:end] for start, end in pairwise(cuts)]


def _balanced(nval, min_occ, max_occ, domains, feasible):
    arguments = {"nval": nval, "min_occ": min_occ, "max_occ": max_occ}
    return Instance("balanced_assignment", arguments, domains, feasible)


def balanced(rng, width):
    used = rng.sample(range(1, VALUES + 1), rng.randint(10, VALUES))
    hidden = (used * CELLS)[: CELLS - rng.choice([0, 5, 10])]
    hidden += rng.choices(used, k=CELLS - len(hidden))
    counts = Counter(hidden).values()
    domains = _around(rng, rng.sample(hidden, CELLS), VALUES, width)
    return _balanced(len(used), min(counts), max(counts), domains, True)


def balanced_miscounted(rng, width):
    """The occurrence bounds cannot add up to the number of cells."""
    nval = rng.choice([k for k in range(11, VALUES) if CELLS % k])
    share = CELLS // nval
    bounds = rng.choice([(share - 2, share), (share + 1, share + 3)])
    return _balanced(nval, *bounds, balanced(rng, width).domains, False)


def balanced_crowded(rng, width):
    """One cell too many is confined to a few values."""
    instance = balanced(rng, width)
    few = rng.sample(range(1, VALUES + 1), 5)
    for cell in rng.sample(range(CELLS), 5 * instance.arguments["max_occ"] + 1):
        instance.domains[cell] = sorted(rng.sample(few, 3))
    instance.feasible = False
    return instance


def _hidden_cycles(rng, count):
    arcs = {i: j for block in _blocks(rng, count) for i, j in pairwise([*block, block[0]])}
    return [arcs[i] for i in sorted(arcs)]


def _hidden_trees(rng, count):
    blocks = _blocks(rng, count)
    arcs = {i: rng.choice(block[: max(1, k)]) for block in blocks for k, i in enumerate(block)}
    return [arcs[i] for i in sorted(arcs)]


def one_cycle(rng, width):
    return Instance(
        "cycle", {"ncycle": 1}, _around(rng, _hidden_cycles(rng, 1), NODES, width), True
    )


def cycles(rng, width):
    count = rng.randint(2, 20)
    domains = _around(rng, _hidden_cycles(rng, count), NODES, width)
    return Instance("cycle", {"ncycle": count}, domains, True)


def cycles_too_many(rng, width):
    """More cycles than pairs of nodes, and no loops."""
    domains = [[j for j in d if j != i] for i, d in enumerate(one_cycle(rng, width).domains, 1)]
    return Instance("cycle", {"ncycle": NODES // 2 + rng.randint(1, 3)}, domains, False)


def _districts(rng, count, width):
    """Domains in which no arc leaves any of `count` sets of nodes."""
    domains = {}
    for block in _blocks(rng, count):
        for i, j in pairwise([*block, block[0]]):
            domains[i] = sorted({i, j, *rng.sample(block, min(len(block), width or NODES))})
    return [domains[i] for i in sorted(domains)]


def cycles_too_few(rng, width):
    count = rng.randint(1, 4)
    return Instance("cycle", {"ncycle": count}, _districts(rng, count + 1, width), False)


def trees(rng, width):
    count = rng.randint(1, 20)
    domains = _around(rng, _hidden_trees(rng, count), NODES, width)
    return Instance("tree", {"ntrees": count}, domains, True)


def trees_too_many(rng, width):
    """More trees than nodes that can be roots."""
    count = rng.randint(1, 20)
    hidden = _hidden_trees(rng, count)
    domains = _around(rng, hidden, NODES, width)
    domains = [[j for j in d if j != i or hidden[i - 1] == i] for i, d in enumerate(domains, 1)]
    return Instance("tree", {"ntrees": count + 1}, domains, False)


def trees_too_few(rng, width):
    count = rng.randint(1, 4)
    return Instance("tree", {"ntrees": count}, _districts(rng, count + 1, width), False)


FAMILIES = {
    family.__name__: family
    for family in (
        *(balanced, balanced_miscounted, balanced_crowded),
        *(one_cycle, cycles, cycles_too_many, cycles_too_few),
        *(trees, trees_too_many, trees_too_few),
    )
}

"""Random bound graphs, solved both by the filters and by brute force."""

import json
import subprocess
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from pathlib import Path

import networkx as nx
from oracles.final_graphs import belongs, initial_arcs, parameters

DRIVER = Path(__file__).with_name("filter_driver.pl")
NAMES = sorted(parameters(nx.DiGraph()))
SEARCHES = ["label({})", "labeling([ff, down], {})", "labeling([bisect], {})", "search([], {})"]

# Each condition as the filters read it, and as a function of x, y, pos_x and pos_y.
CONDITIONS = {
    "x = y": lambda x, y, i, j: x == y,
    "x < y": lambda x, y, i, j: x < y,
    "x =< y": lambda x, y, i, j: x <= y,
    r"x \= y": lambda x, y, i, j: x != y,
    "x * y >= 2": lambda x, y, i, j: x * y >= 2,
    "x = 1": lambda x, y, i, j: x == 1,
    "abs(x - y) =< 1": lambda x, y, i, j: abs(x - y) <= 1,
    "x + pos_x > y + 2": lambda x, y, i, j: x + i > y + 2,
    "(x + 2*y + pos_y) mod 3 = 0": lambda x, y, i, j: (x + 2 * y + j) % 3 == 0,
    "x div 2^(pos_y - 1) mod 2 = 1": lambda x, y, i, j: x >> (j - 1) & 1 == 1,
    "x > 0, y > 0": lambda x, y, i, j: x > 0 and y > 0,
    "x > 0, x = y": lambda x, y, i, j: x == y > 0,
    r"y = x, y \= 0": lambda x, y, i, j: x == y != 0,
    "x div 2 = y div 2": lambda x, y, i, j: x // 2 == y // 2,
    "x mod 3 = y mod 3": lambda x, y, i, j: x % 3 == y % 3,
    "x mod -2 = y mod -2": lambda x, y, i, j: x % -2 == y % -2,
    "4 div x = 4 div y": lambda x, y, i, j: x != 0 != y and 4 // x == 4 // y,
    "x + pos_x = y + pos_y": lambda x, y, i, j: x + i == y + j,
    "x mod 2 = y mod 2, x > 0": lambda x, y, i, j: x % 2 == y % 2 and x > 0,
    "x mod 2 = y mod 2, x > 0, y > 0": lambda x, y, i, j: x % 2 == y % 2 and x > 0 and y > 0,
    "x = y, pos_x > 1": lambda x, y, i, j: x == y and i > 1,
    "x = y, x mod 2 = y mod 2": lambda x, y, i, j: x == y,
    "x mod 2 = y mod 2, x div 3 = y div 3": lambda x, y, i, j: (x % 2, x // 3) == (y % 2, y // 3),
    "in(x, [1, 2]), in(y, [1, 2])": lambda x, y, i, j: {x, y} <= {1, 2},
    "x = pos_y": lambda x, y, i, j: x == j,
    r"pos_y = x, x \= pos_x": lambda x, y, i, j: x == j != i,
    "x = pos_y, y = pos_x": lambda x, y, i, j: x == j and y == i,
    "x = pos_y, y > x": lambda x, y, i, j: x == j and y > x,
    "x = pos_y, abs(pos_x - pos_y) < 3": lambda x, y, i, j: x == j and abs(i - j) < 3,
}


@dataclass
class Case:
    generators: list[str]
    condition: str
    lists: list[list[int]]  # indexes into domains, so that a variable can stand twice
    domains: list[list[int]]
    inferred: list[str] = field(default_factory=list)
    enforced: list[str] = field(default_factory=list)
    allowed: dict[str, list[int]] = field(default_factory=dict)
    goals: list[str] = field(default_factory=list)


@cache
def _measure(arcs, enforced, lengths):
    graph = nx.DiGraph(list(arcs))
    return parameters(graph) if all(belongs(graph, c, lengths) for c in enforced) else None


def assignments(case):
    """Every assignment whose final graph has the enforced classes, with its parameters."""
    lengths = tuple(map(len, case.lists))
    initial = set().union(*(initial_arcs(g, lengths) for g in case.generators))
    holds = CONDITIONS[case.condition]
    for values in product(*case.domains):
        at = {(k, i): values[v] for k, row in enumerate(case.lists) for i, v in enumerate(row, 1)}
        arcs = frozenset((u, v) for u, v in initial if holds(at[u], at[v], u[1], v[1]))
        if (found := _measure(arcs, tuple(case.enforced), lengths)) is not None:
            yield values, found


def random_cells(rng, lengths, values, width):
    """Lists of variables, now and then one twice, and a domain for each."""
    total = sum(lengths)
    count = total - (total > 1 and rng.random() < 0.15)
    cells = [*range(count), *rng.choices(range(count), k=total - count)]
    rng.shuffle(cells)
    lists = [cells] if len(lengths) == 1 else [cells[: lengths[0]], cells[lengths[0] :]]
    sizes = [min(len(values), rng.choice([1, 2, *[width] * 3])) for _ in range(count)]
    return lists, [sorted(rng.sample(values, size)) for size in sizes]


def _domain_goal(variable, values):
    if values[-1] - values[0] == len(values) - 1:
        return f"{variable} in {values[0]}..({values[-1]})"
    return f"{variable} in " + r" \/ ".join(map(str, values))


def complete(rng, case, names=NAMES, fixed=None, searches=SEARCHES):
    """Adds parameter domains near a real graph and the goals to run; gives the solutions."""
    everything = list(assignments(case))
    model = rng.choice(everything)[1] if everything else dict.fromkeys(NAMES, 1)
    for name in rng.sample(names, rng.choice([1, 1, 2, 2, 3, 5])):
        value = model[name] + rng.choice([0, 0, 0, 0, 0, 1, -1])
        spans = [[value], [value], [value - 2, value], range(value + 1), range(value, 40)]
        case.allowed[name] = list(rng.choice([*spans, range(40)])) or [0]
    case.allowed.update(fixed or {})
    cells = [f"X{i}" for i in range(len(case.domains))]
    lists = [[cells[i] for i in row] for row in case.lists]
    bindings = [f"{name}=P{name}" for name in case.allowed]
    graph = f"graph({case.generators}, {lists}, ({case.condition}), {case.inferred}, {bindings})"
    case.goals = [_domain_goal(x, values) for x, values in zip(cells, case.domains, strict=True)]
    case.goals += [_domain_goal(f"P{name}", values) for name, values in case.allowed.items()]
    rng.shuffle(case.goals)
    position = rng.choice([len(case.goals), rng.randint(0, len(case.goals))])
    case.goals.insert(position, f"post_graph({graph}, {case.enforced}, true)")
    rng.shuffle(cells)
    case.goals.append(rng.choice(searches).format(cells))
    return [
        [*values, *(found[name] for name in case.allowed)]
        for values, found in everything
        if all(found[name] in allowed for name, allowed in case.allowed.items())
    ]


def _text(case):
    cells = [f"X{i}" for i in range(len(case.domains))]
    text = f"case([{', '.join(case.goals)}], {cells}, {[f'P{name}' for name in case.allowed]}).\n"
    return text.replace("'", "")


def check(cases):
    """Compares the filters' solutions with the expected ones, for (case, expected) pairs."""
    run = subprocess.run(
        ["swipl", DRIVER],
        input="".join(_text(case) for case, _ in cases),
        capture_output=True,
        text=True,
        check=False,
        timeout=300,
    )
    lines = run.stdout.splitlines()
    for (case, expected), line in zip(cases, lines, strict=False):
        assert sorted(json.loads(line)) == expected, _text(case)
    assert len(lines) == len(cases), run.stderr + _text(cases[len(lines)][0])
    assert sum(bool(expected) for _, expected in cases) > len(cases) // 4

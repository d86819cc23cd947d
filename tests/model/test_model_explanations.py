"""An explanation is a conflict, and a minimal one, by brute force."""

import itertools
import random

import pytest
from oracles import formulas

import pybridge as pb

WIDE = range(-9, 13)  # stands in for "any integer": the constraints below mention 0..4 only


def random_constraint(rng):
    a, b = rng.sample("xyz", 2)
    op, k = rng.choice(formulas.COMPARISONS), rng.randint(0, 4)
    forms = [f"{a} {op} {k}", f"{a} {op} {b}", f"{a} + {b} {op} {k}", f"({a} == {k}) | ({b} < {a})"]
    return rng.choice(forms)


def satisfiable(sources):
    test = eval("lambda x, y, z: True" + "".join(f" and ({source})" for source in sources))
    return any(itertools.starmap(test, itertools.product(WIDE, repeat=3)))


def test_conflicts_of_formulas_are_minimal():
    proved = 0
    for seed in range(60):
        rng = random.Random(seed)
        m = pb.Model()
        domains = {name: sorted(rng.sample(range(4), 3)) for name in "xyz"}
        scope = {name: m.int_var(values=values, name=name) for name, values in domains.items()}
        sources = [random_constraint(rng) for _ in range(5)]
        m += [eval(source, scope) for source in sources]
        explanation = m.explain()
        if formulas.solutions(domains, sources):
            assert (explanation.status, list(explanation.items)) == ("sat", [])
            continue
        texts = [item.text for item in explanation.items]
        assert not satisfiable(texts), seed
        proved += explanation.minimal
        for i, item in enumerate(explanation.items):
            if explanation.minimal or item.kind == "constraint":
                assert satisfiable(texts[:i] + texts[i + 1 :]), (seed, item)
    assert proved >= 25


def group_parameters(cells):
    sizes = [len(list(run)) for value, run in itertools.groupby(cells) if value]
    ends = {"min_size": min(sizes, default=0), "max_size": max(sizes, default=0)}
    return {"ngroup": len(sizes), "nval": sum(sizes), "days": cells, **ends}


def test_conflicts_of_a_group_are_minimal():
    rows = [group_parameters(cells) for cells in itertools.product((0, 1), repeat=7)]
    conflicts = 0
    for seed in range(30):
        rng = random.Random(seed)
        m = pb.Model()
        days = m.int_vars(7, 0, 1, "days")
        bounds = {name: sorted(rng.choices(range(5), k=2)) for name in rows[0] if name != "days"}
        m += pb.group(variables=days, values={1}, **bounds)
        m += [day == rng.randint(0, 1) for day in rng.sample(days, 3)]
        explanation = m.explain()
        if explanation.status == "unsat":
            conflicts += 1
            # days != 1 is the same to group whatever the value, so 0..1 loses nothing.
            texts = [item.text for item in explanation.items if not item.text.startswith("group")]
            assert explanation.minimal, seed
            assert not any(all(eval(text, dict(row)) for text in texts) for row in rows), seed
            for rest in itertools.combinations(texts, len(texts) - 1):
                assert any(all(eval(text, dict(row)) for text in rest) for row in rows), seed
    assert conflicts >= 10


def test_the_invariant_is_named_with_the_users_words_and_numbers():
    m = pb.Model()
    days, worked = m.int_vars(28, 0, 1, "days"), m.int_var(17, 28, "worked")
    m += days[0] == 1
    m += pb.nvalue(2, days)
    m.add(pb.group(ngroup=3, max_size=(1, 5), nval=worked, variables=days, values={1}), "rota")
    explanation = m.explain()
    assert [str(item) for item in explanation.items] == [
        "rota: group(nval=worked, variables=[days[0], days[1], ..., days[27]], values=[1])",
        "ngroup <= 3 (in rota)",
        "max_size <= 5 (in rota)",
        "worked >= 17 (its domain)",
    ]
    assert (explanation.minimal, explanation.invariant) == (True, "P81")
    assert "at most 15 days, but `worked` is at least 17 (P81)" in str(explanation)


def test_a_conflict_that_needs_search():
    m = pb.Model()
    xs, other = m.int_vars(4, 1, 3, "x"), m.int_var(0, 3, "other")
    m.add([a != b for a, b in itertools.combinations(xs, 2)], name="apart")
    m += other > xs[0]
    explanation = m.explain()
    assert [item.name for item in explanation.items] in (
        ["apart", "x", "x"],
        ["apart", None, "x", "other"],
    )
    assert (explanation.minimal, explanation.invariant) == (True, None)


def test_bounds_that_search_cannot_lift_are_not_called_minimal():
    m = pb.Model()
    x, y = m.int_var(0, 5, "x"), m.int_var(0, 5, "y")
    m += [x < y, y < x]
    explanation = m.explain()
    assert (explanation.status, explanation.minimal) == ("unsat", False)
    assert "may not be minimal" in str(explanation)


@pytest.mark.parametrize("easy", [True, False])
def test_time_runs_out(easy):
    m = pb.Model()
    xs = m.int_vars(14, 1, 14, "x")
    m += [a != b for a, b in itertools.combinations(xs, 2)]
    m += [x <= 13 for x in xs]
    if easy:  # refuted at once, but only search can tell whether this is needed
        m += sum(xs) >= 14 * 13 + 1
    explanation = m.explain(time_limit=0.3)
    assert explanation.status == ("unsat" if easy else "unknown")
    assert explanation.minimal or explanation.timed_out
    assert ("ran out" in str(explanation)) == explanation.timed_out

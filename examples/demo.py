"""A tour: the invariants of `group`, what they prune, and a roster that they refute."""

import pybridge as pb

FREE = None
SEQUENCE = [0, 0, 1, FREE, FREE, 2, FREE, FREE, 3]  # the report's Example 3, four cells freed
BOUNDS = {
    "ngroup": (1, 4),
    "min_size": (2, 9),
    "max_size": (0, 4),
    "min_dist": (0, 9),
    "max_dist": (0, 9),
    "nval": (6, 9),
}
SETTINGS = {
    "automata alone": {"filter": "automata", "invariants": False},
    "with invariants": {"filter": "automata"},
    "default filter": {},
}


def example_3(**options):
    """Return the model, its cells, and its variables by name."""
    m = pb.Model()
    parameters = {name: m.int_var(lo, hi, name=name) for name, (lo, hi) in BOUNDS.items()}
    free = {f"cell {i + 1}": m.int_var(0, 3) for i, value in enumerate(SEQUENCE) if value is FREE}
    cells = [free.get(f"cell {i + 1}", value) for i, value in enumerate(SEQUENCE)]
    m += pb.group(variables=cells, values={1, 2, 3}, **parameters, **options)
    return m, cells, parameters | free


def show_invariants():
    chosen = pb.select(constraint="group")
    print(f"{len(chosen)} invariants are chosen for group. _1 is the groups and _2 the gaps.")
    print(" ", *dict.fromkeys(invariant.id for invariant in chosen))
    print("The shortest of them:")
    for invariant in sorted(chosen, key=lambda invariant: len(invariant.text))[:8]:
        print(f"  {invariant.id:7} {invariant.text}")


def show_domains():
    print("\nDomains after posting, with no search, for the sequence", end=" ")
    print(*("?" if value is FREE else value for value in SEQUENCE))
    columns = []
    for options in SETTINGS.values():
        m, _, variables = example_3(**options)
        columns.append(m.propagate()[variables])
    print(f"  {'':10}", *(f"{title:18}" for title in SETTINGS))
    for name in columns[0]:
        print(f"  {name:10}", *(f"{' '.join(map(str, column[name])):18}" for column in columns))


def show_solution():
    m, cells, variables = example_3()
    r = m.solve()
    print("\nA solution:", *r[cells])
    print(" ", *(f"{name}={r[variables[name]]}" for name in BOUNDS))


def show_refutation():
    m = pb.Model()
    days = m.int_vars(28, 0, 1, name="days")
    worked = m.int_var(17, 20, name="worked")
    m += pb.group(ngroup=3, max_size=(1, 5), nval=worked, variables=days, values={1})
    r = m.solve()
    print("\nFour weeks, 3 blocks of at most 5 working days, and 17 to 20 days worked:")
    print(f"{r.status} after {r.statistics.nodes} search nodes.")
    print(m.explain())


if __name__ == "__main__":
    show_invariants()
    show_domains()
    show_solution()
    show_refutation()

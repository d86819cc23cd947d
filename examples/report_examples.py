"""Examples 1 to 4 of Beldiceanu, Carlsson, Rampon and Truchet (SICS T2005:07)."""

import pybridge as pb

SEQUENCE = [0, 0, 1, 3, 0, 2, 2, 2, 3]


def measured(constraint, names, **arguments):
    """The values that a constraint on fixed cells gives to its parameters."""
    m = pb.Model()
    parameters = {name: m.int_var(0, len(SEQUENCE), name) for name in names}
    m += constraint(**parameters, **arguments)
    return m.solve()[parameters]


def example_1():
    """Turán's bound: a graph with 6 vertices and at most 12 arcs has 3 components or more."""
    m = pb.Model()
    values = m.int_var(0, 6, "values")
    m += pb.post_invariants("equivalence", nvertex=6, narc=(0, 12), nscc=values)
    return m.propagate()[values]


def example_2():
    """Nine items whose values each occur 4 or 5 times must take two values."""
    m = pb.Model()
    used = m.int_var(1, 9, "used")
    m += pb.balanced_assignment(nval=used, min_occ=4, max_occ=5, variables=m.int_vars(9, 1, 9))
    return m.propagate()[used]


def example_3():
    names = ["ngroup", "min_size", "max_size", "min_dist", "max_dist", "nval"]
    return measured(pb.group, names, variables=SEQUENCE, values={1, 2, 3})


def example_4():
    names = [
        *("nb_period_change", "nb_period_continuity", "min_size_change", "max_size_change"),
        *("min_size_continuity", "max_size_continuity", "nb_change", "nb_continuity"),
    ]
    return measured(pb.change_continuity, names, variables=SEQUENCE, ctr="!=")


if __name__ == "__main__":
    print("1. distinct values:", example_1())
    print("2. values used:", example_2())
    print("3. group:", example_3())
    print("4. change_continuity:", example_4())

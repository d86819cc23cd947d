"""One-worker CP-SAT models of balanced assignment, cycle and tree, for graphs.py."""

from collections import defaultdict

from ortools.sat.python import cp_model


def _choices(model, domains):
    """A Boolean for each value of each cell, exactly one of them true."""
    rows = [{value: model.new_bool_var("") for value in domain} for domain in domains]
    for row in rows:
        model.add_exactly_one(row.values())
    return rows


def _columns(rows):
    columns = defaultdict(list)
    for row in rows:
        for value, literal in row.items():
            columns[value].append(literal)
    return columns


def _arcs(rows):
    return [(i, j, literal) for i, row in enumerate(rows, 1) for j, literal in row.items()]


def balanced_assignment(model, rows, nval, min_occ, max_occ):
    used = []
    for column in _columns(rows).values():
        used.append(model.new_bool_var(""))
        count = model.new_int_var(0, max_occ, "")
        model.add(cp_model.LinearExpr.sum(column) == count)
        model.add(count >= min_occ * used[-1])
        model.add(count <= max_occ * used[-1])
    model.add(sum(used) == nval)


def cycle(model, rows, ncycle):
    """One cycle is `circuit`. Several are routes from a depot, each cut at its least node."""
    n = len(rows)
    if ncycle == 1:
        model.add_circuit(_arcs(rows))
        for i, row in enumerate(rows, 1):
            if i in row:
                model.add(row[i] == 0)
        return
    columns = _columns(rows)
    least = {i: model.new_int_var(1, i, "") for i in range(1, n + 1)}
    leads = {i: model.new_bool_var("") for i in least}
    ends = {i: model.new_bool_var("") for i in least}
    routes = [(0, i, leads[i]) for i in least] + [(i, 0, ends[i]) for i in least]
    for i in least:
        model.add_exactly_one(columns[i])
        model.add(least[i] == i).only_enforce_if(leads[i])
        model.add(least[i] < i).only_enforce_if(~leads[i])
    for i, j, literal in _arcs(rows):
        if i == j:
            model.add_bool_and([leads[i], ends[i]]).only_enforce_if(literal)
            continue
        model.add(least[i] == least[j]).only_enforce_if(literal)
        inner = model.new_bool_var("")
        model.add_implication(inner, literal)
        model.add_bool_or([~literal, leads[j], inner])
        routes.append((i, j, inner))
    model.add_multiple_circuit(routes)
    model.add(sum(leads.values()) == ncycle)
    loops = sum(literal for i, j, literal in _arcs(rows) if i == j)
    model.add(2 * ncycle - loops <= n)  # implied: any other cycle has two nodes or more


def tree(model, rows, ntrees):
    """A node is deeper than its parent, and a root points to itself."""
    depth = [model.new_int_var(0, len(rows) - 1, "") for _ in rows]
    for i, j, literal in _arcs(rows):
        if i != j:
            model.add(depth[i - 1] > depth[j - 1]).only_enforce_if(literal)
    model.add(sum(literal for i, j, literal in _arcs(rows) if i == j) == ntrees)


def solve(instance, time_limit, presolve):
    """The status, as pybridge names it, and the cells' values."""
    model = cp_model.CpModel()
    rows = _choices(model, instance.domains)
    builders = {"balanced_assignment": balanced_assignment, "cycle": cycle, "tree": tree}
    builders[instance.constraint](model, rows, **instance.arguments)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = time_limit
    solver.parameters.cp_model_presolve = presolve
    status = solver.solve(model)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return "sat", [next(v for v, b in row.items() if solver.value(b)) for row in rows]
    return ("unsat" if status == cp_model.INFEASIBLE else "unknown"), None

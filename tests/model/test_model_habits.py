"""What Python users do with any object: print, copy, pickle, type-check, pass look-alikes."""

import copy
import itertools
import pickle

import numpy as np
import pytest

import pybridge as pb


def pickled(value):
    return pickle.loads(pickle.dumps(value))


def roster():
    m = pb.Model()
    days = m.int_vars(6, 0, 2, name="days")
    used = m.int_var(0, 3, name="used")
    rises = pb.describe(
        "rises", {"v": "vars"}, generators="PATH", condition="x < y", properties="NARC >= 1"
    )
    m += [pb.nvalue(used, days), pb.runs(days, {1}, (2, None)), rises(days)]
    m += [pb.forbidden(days, [[2, 0]], cyclic=True), pb.cardinality(days, {0: (1, 3)})]
    m += [pb.post_invariants("equivalence", nscc=used, nvertex=6), days[0].isin({0, 1})]
    return m, days, used


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickled])
def test_a_copy_knows_the_variables_so_far_and_then_goes_its_own_way(duplicate):
    m, days, used = roster()
    rows = [r[days] for r in m.solutions()]
    twin = duplicate(m)
    twin += [used == 3, pb.nvalue(2, days[:3])]
    wanted = sum(len(set(row)) == 3 and len(set(row[:3])) == 2 for row in rows)
    assert 0 < twin.count() == wanted < m.count() == len(rows)
    mine, theirs = m.int_var(0, 1, "late"), twin.int_var(0, 1, "late")
    for misuse in (lambda: twin.add(mine == 1), lambda: m.add(pb.alldifferent([used, theirs]))):
        with pytest.raises(pb.ModelError, match="another model"):
            misuse()


def test_answers_survive_pickling():
    m, days, used = roster()
    result, domains = m.maximize(sum(days)), m.propagate()
    assert pickled(result)[days] == result[pickled(days)] == result[days]
    assert pickled(result).objective == sum(result[days])
    assert pickled(domains)[used] == domains[used]
    m += used == 0
    explanation = m.explain()
    assert str(pickled(explanation)) == str(explanation)


def test_a_check_keeps_its_arcs_when_the_list_changes_or_it_is_pickled():
    values = [4, 7, 4]
    check = pb.nvalue.check(variables=values)
    values[1] = 4
    [graph] = pickled(check).graphs
    assert graph.final_arcs == ((1, 1), (1, 3), (2, 2), (3, 1), (3, 3))
    assert len(graph.initial_arcs) == 9


def test_a_long_sum_survives_pickling():
    m = pb.Model()
    xs = m.int_vars(3000, 0, 1)
    total = sum(xs)
    m += (total == 3000) & (total != 1)
    assert pickled(m).solve()[pickled(total + total)] == 6000


def test_printing_an_answer_shows_its_values():
    m = pb.Model()
    xs, top = m.int_vars(2, 0, 3, name="xs"), m.int_var(0, 9, name="top")
    m += [xs[0] < xs[1], top == xs[1]]
    assert str(m.minimize(top)) == "status: optimal\nobjective: 1\nxs = [0, 1]\ntop = 1"
    assert str(m.propagate()) == "status: unknown\nxs = [{0..2}, {1..3}]\ntop = {1..3}"
    m += top == 0
    assert str(m.solve()) == str(m.propagate()) == "status: unsat"


def test_a_constraint_prints_as_it_is_written():
    assert (
        repr(pb.change((1, None), [1], "!="))
        == "change(nchange=(1, None), variables=[1], ctr='!=')"
    )
    assert "length=(2, None)" in repr(pb.runs([1], {1}, (2, None)))
    assert "cyclic=True" in repr(pb.forbidden([1], [[1]], cyclic=True))


@pytest.mark.parametrize(
    ("given", "allowed"),
    [(range(1, 3), {1, 2}), ((2, None), {2, 3}), ((None, 1), {1}), ((None, None), {1, 2, 3})],
)
def test_a_parameter_takes_a_range_or_one_bound(given, allowed):
    rows = list(itertools.product(range(3), repeat=3))
    wanted = [row for row in rows if len(set(row)) in allowed]
    m = pb.Model()
    m += pb.nvalue(given, m.int_vars(3, 0, 2))
    assert m.count() == len(wanted)
    assert [row for row in rows if pb.nvalue.check(given, row, invariants=False)] == wanted


def test_a_missing_bound_is_never_blamed(tmp_path):
    path = tmp_path / "open.yaml"
    path.write_text(
        "version: 1\nvariables: {x: {length: 3, range: 0..9}}\n"
        "constraints: [nvalue: {nval: [4, null], variables: x}]\n"
    )
    explanation = pb.load_problem(path).model.explain()
    assert explanation.minimal
    assert [item.text for item in explanation.items[1:]] == ["nval >= 4"]


def test_other_natural_spellings():
    m = pb.Model()
    xs = m.int_vars(3, 0, 1)
    m += [pb.forbidden(xs, np.array([[1, 1], [0, 1]])), pb.change(1, np.array([xs]).flat, "=")]
    assert [r[xs] for r in m.solutions()] == [[1, 0, 0]]
    assert pb.invariants("P81") == pb.invariants(id="P81")
    assert len(pb.select(constraint="group", invariants="Report")) == 51

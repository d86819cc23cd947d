"""The instance generator and the instance files."""

import json

import pytest
from oracles.instances import solutions

from pybridge.errors import FileError, ModelError
from pybridge.experiments.generator import FAMILIES, generate
from pybridge.experiments.instances import PARAMETERS, build_model, read_instances, write_instances


@pytest.mark.parametrize("constraint", PARAMETERS)
@pytest.mark.parametrize("family", FAMILIES)
def test_stated_answers_and_models_agree_with_brute_force(constraint, family):
    for length in (1, 2, 7):
        for instance in generate(constraint, family, length, 6, seed=3):
            count = len(solutions(instance))
            assert instance.feasible in (None, count > 0)
            assert instance.solutions in (None, count)
            assert build_model(instance).model.count() == count


def test_the_balanced_family_alternates():
    assert [i.feasible for i in generate("group", "balanced", 8, 6)] == [True, False] * 3


def test_the_near_family_has_both_answers():
    assert {bool(solutions(i)) for i in generate("group", "near", 9, 30)} == {True, False}


def test_the_seed_fixes_the_instances():
    first = generate("group", "wide", 100, 40, seed=1)
    assert generate("group", "wide", 100, 5, seed=1) == first[:5]
    assert generate("group", "wide", 100, 5, seed=2) != first[:5]
    assert 300 < sum(100 - instance.sequence.count("?") for instance in first) < 500


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("gruop", "wide", 8), "did you mean 'group'"),
        (("group", "plnted", 8), "did you mean 'planted'"),
        (("group", "wide", 0), "at least 1"),
        (("group", "balanced", 100), "limited to 12"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(ModelError, match=message):
        generate(*arguments, 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_reads_back(tmp_path, encoding):
    instances = generate("group", "balanced", 8, 2) + generate("change_continuity", "near", 30, 2)
    path = tmp_path / "instances.jsonl"
    write_instances(instances, path)
    path.write_bytes(path.read_text().replace("\n", "\r\n\r\n").encode(encoding))
    assert read_instances(path) == instances


DOMAINS = {name: [0, 2] for name in PARAMETERS["group"]}
GOOD = {"id": "a", "constraint": "group", "sequence": "?1", "domains": DOMAINS}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"id": "a"}, "used twice"),
        ({"version": 2}, "version 2 is not supported"),
        ({"constraint": "grup"}, "did you mean 'group'"),
        ({"sequence": "0x1"}, "not 'x'"),
        ({"domains": {"NGROUP": [0, 1]}}, "'MIN_SIZE' is missing"),
        ({"domains": DOMAINS | {"NVAL": [2, 1]}}, "reversed"),
        ({"domains": DOMAINS | {"NVAL": [1]}}, r"\[low, high\]"),
        ({"domains": DOMAINS | {"NVAL": [0.5, 1]}}, "expected an integer"),
        ({"feasable": True}, "did you mean 'feasible'"),
    ],
)
def test_a_mistake_is_reported_with_its_line(tmp_path, change, message):
    path = tmp_path / "bad.jsonl"
    path.write_text(f"{json.dumps(GOOD)}\n\n{json.dumps(GOOD | {'id': 'b'} | change)}\n")
    with pytest.raises(FileError, match=message) as caught:
        read_instances(path)
    assert caught.value.line == 3

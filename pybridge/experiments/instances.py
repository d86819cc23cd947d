"""Instances of ``group`` and ``change_continuity`` over 0/1 cells, and their file format."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import pybridge as pb
from pybridge import limits
from pybridge.errors import FileError, UnknownNameError
from pybridge.files import Node, read_text
from pybridge.files.builder import Builder
from pybridge.files.json_reader import read_json

__all__ = ["PARAMETERS", "Built", "Instance", "build_model", "read_instances", "write_instances"]

FORMAT_VERSION = 1
PARAMETERS = {
    "group": ("NGROUP", "MIN_SIZE", "MAX_SIZE", "MIN_DIST", "MAX_DIST", "NVAL"),
    "change_continuity": (
        "NB_PERIOD_CHANGE",
        "NB_PERIOD_CONTINUITY",
        "MIN_SIZE_CHANGE",
        "MAX_SIZE_CHANGE",
        "MIN_SIZE_CONTINUITY",
        "MAX_SIZE_CONTINUITY",
        "NB_CHANGE",
        "NB_CONTINUITY",
    ),
}
_FIXED_ARGUMENTS: dict[str, dict[str, Any]] = {
    "group": {"values": [1]},
    "change_continuity": {"ctr": "=="},
}
_OPTIONAL_KEYS = ("version", "feasible", "solutions", "supported", "supported_sequence")


@dataclass(frozen=True)
class Instance:
    """``sequence`` has ``0``, ``1`` or ``?`` for each cell. An answer not known is None."""

    id: str
    constraint: str
    sequence: str
    domains: dict[str, tuple[int, int]]
    feasible: bool | None = None
    solutions: int | None = None
    supported: dict[str, list[int]] | None = None
    supported_sequence: Any = None


class Built(NamedTuple):
    """An instance as a model, with its variables."""

    model: pb.Model
    cells: list[pb.IntVar]
    parameters: dict[str, pb.IntVar]


def build_model(instance: Instance, **options: Any) -> Built:
    """Model ``instance``. The options, ``invariants`` and ``filter``, go to the constraint."""
    model = pb.Model()
    bounds = {"0": (0, 0), "1": (1, 1), "?": (0, 1)}
    cells = [model.int_var(*bounds[mark]) for mark in instance.sequence]
    parameters = {name: model.int_var(*span, name=name) for name, span in instance.domains.items()}
    model += getattr(pb, instance.constraint)(
        **{name.lower(): variable for name, variable in parameters.items()},
        variables=cells,
        **_FIXED_ARGUMENTS[instance.constraint],
        **options,
    )
    return Built(model, cells, parameters)


def write_instances(instances: Iterable[Instance], path: str | os.PathLike[str]) -> None:
    """Write one JSON object a line."""
    with open(path, "w", encoding="utf-8") as file:
        for instance in instances:
            known = {key: value for key, value in asdict(instance).items() if value is not None}
            print(json.dumps({"version": FORMAT_VERSION, **known}), file=file)


def read_instances(path: str | os.PathLike[str]) -> list[Instance]:
    """Read one JSON object a line. Raise ``FileError`` at the first mistake."""
    name = os.fspath(path)
    instances: dict[str, Instance] = {}
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if not line.strip():
            continue
        if line.strip() == "{" or line.lstrip().startswith("["):
            raise FileError("expected one whole JSON object on each line", name, number)
        try:
            builder = Builder(name)
            read_json(line, name, builder)
            instance = _instance(builder.result())
        except FileError as error:
            raise FileError(error.reason, name, number, error.column) from None
        if instances.setdefault(instance.id, instance) is not instance:
            raise FileError(f"the id {instance.id!r} is used twice", name, number)
    if not instances:
        raise FileError("the file has no instance", name)
    return list(instances.values())


def _instance(node: Node) -> Instance:
    fields = node.fields(("id", "constraint", "sequence", "domains"), _OPTIONAL_KEYS)
    given = {key: field for key, field in fields.items() if not field.is_null}
    if "version" in given:
        given["version"].check_version(FORMAT_VERSION)
    constraint = fields["constraint"].as_key()
    if constraint not in PARAMETERS:
        raise fields["constraint"].error(
            UnknownNameError.among("constraint", constraint, PARAMETERS)
        )
    domains = fields["domains"].fields(PARAMETERS[constraint])
    return Instance(
        fields["id"].text(),
        constraint,
        _sequence(fields["sequence"]),
        {name: _interval(domains[name]) for name in PARAMETERS[constraint]},
        given["feasible"].flag() if "feasible" in given else None,
        given["solutions"].integer() if "solutions" in given else None,
        **{key: given[key].plain() for key in ("supported", "supported_sequence") if key in given},
    )


def _sequence(node: Node) -> str:
    text = "" if node.content == "" else node.text()
    if stray := text.strip("01?"):
        raise node.error(f"a sequence holds 0, 1 and ? only, not {stray[0]!r}")
    with node.blame():
        limits.check(len(text), limits.VARIABLES, "the length of the sequence")
    return text


def _interval(node: Node) -> tuple[int, int]:
    if len(node.items()) != 2:
        raise node.error("an interval is [low, high]")
    low, high = (end.integer() for end in node.items())
    if low > high:
        raise node.error(f"the interval [{low}, {high}] is reversed")
    return low, high

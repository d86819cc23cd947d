"""Total domain size after posting, and solution counts, on instances with known answers.

    python benchmarks/domains.py FILE.jsonl ...

Each instance needs ``solutions``, and a feasible one ``supported`` and ``supported_sequence``.
"""

from __future__ import annotations

import argparse
from itertools import product
from typing import Any

from pybridge.experiments.instances import Instance, build_model, read_instances


def size_after_posting(instance: Instance, **options: Any) -> int:
    model, cells, parameters = build_model(instance, **options)
    if model.count() != instance.solutions:
        raise SystemExit(f"wrong count for {instance.id} with {options}")
    if not instance.feasible:
        return 0
    narrowed = model.propagate()
    return sum(len(list(narrowed[variable])) for variable in [*cells, *parameters.values()])


def supported_size(instance: Instance) -> int:
    cells = sum(2 if mark == "?" else 1 for mark in instance.supported_sequence)
    return cells + sum(len(values) for values in (instance.supported or {}).values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", help="instance files")
    for path in parser.parse_args().files:
        instances = read_instances(path)
        best = sum(supported_size(instance) for instance in instances if instance.feasible)
        print(f"{path}: {best} supported values")
        for kind, invariants in product(("auto", "automata"), (True, "report", False)):
            total = sum(
                size_after_posting(i, filter=kind, invariants=invariants) for i in instances
            )
            print(
                f"  filter={kind:8} invariants={invariants!s:6} {total:5}  ratio {total / best:.3f}"
            )
    print("All counts are exact.")


if __name__ == "__main__":
    main()

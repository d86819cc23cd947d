"""The solutions of a 0/1 instance, by regular expressions over every sequence."""

import re
from itertools import product


def _sizes(text, mark, extra=0):
    sizes = [len(run) + extra for run in re.findall(f"{mark}+", text)] or [0]
    return min(sizes), max(sizes)


def values(constraint, text):
    if constraint == "group":
        return (
            len(re.findall("1+", text)),
            *_sizes(text, "1"),
            *_sizes(text, "0"),
            text.count("1"),
        )
    arcs = "".join("e" if text[i] == text[i + 1] else "d" for i in range(len(text) - 1))
    periods = (len(re.findall(f"{mark}+", arcs)) for mark in "ed")
    return (*periods, *_sizes(arcs, "e", 1), *_sizes(arcs, "d", 1), *map(arcs.count, "ed"))


def solutions(instance):
    texts = map("".join, product(*(mark.replace("?", "01") for mark in instance.sequence)))
    spans = instance.domains.values()
    return [
        text
        for text in texts
        if all(
            lo <= v <= hi
            for v, (lo, hi) in zip(values(instance.constraint, text), spans, strict=True)
        )
    ]

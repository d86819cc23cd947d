"""The runs of a sequence, measured the obvious way."""

import operator
from itertools import groupby, pairwise

COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def run_lengths(flags, wanted, cyclic=False):
    flags = list(flags)
    if cyclic and (not wanted) in flags:
        cut = flags.index(not wanted)
        flags = flags[cut:] + flags[:cut]
    return [len(list(run)) for flag, run in groupby(flags) if flag == wanted]


def group(cells, values, cyclic=False):
    flags = [cell in values for cell in cells]
    sizes, gaps = run_lengths(flags, True, cyclic), run_lengths(flags, False, cyclic)
    return {
        "ngroup": len(sizes),
        "min_size": min(sizes, default=0),
        "max_size": max(sizes, default=0),
        "min_dist": min(gaps, default=0),
        "max_dist": max(gaps, default=0),
        "nval": sum(sizes),
    }


def change_continuity(cells, ctr):
    flags = [COMPARISONS[ctr](left, right) for left, right in pairwise(cells)]
    found = {}
    for kind, wanted in (("change", True), ("continuity", False)):
        lengths = run_lengths(flags, wanted)
        found[f"nb_period_{kind}"] = len(lengths)
        found[f"min_size_{kind}"] = min(lengths, default=-1) + 1
        found[f"max_size_{kind}"] = max(lengths, default=-1) + 1
        found[f"nb_{kind}"] = sum(lengths)
    return found

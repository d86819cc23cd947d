"""Random formulas as Python source, so that Python itself says what they mean."""

import itertools

COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")


def number(rng, names, depth):
    """Source of an integer expression that mentions a variable."""
    if depth == 0:
        return rng.choice(names)
    left = number(rng, names, depth - 1)
    right = rng.choice([f"({rng.randint(-4, 4)})", number(rng, names, rng.randrange(depth))])
    form = rng.choice(["+", "-", "*", "//", "%", "abs", "neg", "**", "min", "max", "truth"])
    if form in ("abs", "neg", "**"):
        return {"abs": f"abs({left})", "neg": f"(-{left})"}.get(
            form, f"({left} ** {rng.randrange(4)})"
        )
    if form == "truth":
        return f"(0 + {comparison(rng, names, depth - 1)})"
    left, right = rng.sample([left, right], 2)
    return f"{form}({left}, {right})" if form in ("min", "max") else f"({left} {form} {right})"


def comparison(rng, names, depth):
    """Source of a comparison. ``holds`` makes one that divides by zero false."""
    right = rng.choice([str(rng.randint(-3, 3)), number(rng, names, rng.randint(0, depth))])
    return f"holds(lambda: {number(rng, names, depth)} {rng.choice(COMPARISONS)} {right})"


def formula(rng, names, depth):
    """Source of a logical combination of comparisons."""
    form = rng.choice(["", "", "&", "|", "^", "negate"]) if depth else ""
    if not form:
        return comparison(rng, names, depth)
    left, right = formula(rng, names, depth - 1), formula(rng, names, depth - 1)
    return f"negate({left})" if form == "negate" else f"({left} {form} {right})"


def _holds(test):
    try:
        return test()
    except ZeroDivisionError:
        return False


def value(source, assignment):
    """What Python makes of the source, on plain ints."""
    return eval(source, {"holds": _holds, "negate": lambda truth: not truth, **assignment})


def solutions(domains, sources):
    """Every tuple of values, in the order of ``domains``, that makes all the sources true."""
    tuples = itertools.product(*domains.values())
    return [t for t in tuples if all(value(s, dict(zip(domains, t, strict=True))) for s in sources)]

"""Random expressions, as text and as functions on mpmath numbers that share nothing with the prover."""

from fractions import Fraction

import mpmath

mp = mpmath.mp.clone()
mp.dps = 150


class Undefined(Exception):
    pass


def real(x):
    return mp.mpf(Fraction(x).numerator) / Fraction(x).denominator


def _guarded(allowed, function):
    def guarded(*args):
        if not allowed(*args):
            raise Undefined
        return function(*args)

    return guarded


TINY = mp.mpf(10) ** -110
_UNARY = {
    "exp({})": _guarded(lambda a: abs(a) < 10**6, mp.exp),
    "log({})": _guarded(lambda a: a > TINY, mp.log),
    "sqrt({})": _guarded(lambda a: a > TINY or a == 0, mp.sqrt),
    "({})**2": lambda a: a**2,
    "({})**3": lambda a: a**3,
    "({})**(-2/3)": _guarded(lambda a: a > TINY, lambda a: a ** (mp.mpf(-2) / 3)),
    "abs({})": abs,
    "floor({})": _guarded(lambda a: abs(a) < 10**30 and abs(a - mp.nint(a)) > TINY, mp.floor),
}
_BINARY = {
    "({} + {})": lambda a, b: a + b,
    "({} - {})": lambda a, b: a - b,
    "({} * {})": lambda a, b: a * b,
    "({} / {})": _guarded(lambda a, b: abs(b) > TINY, lambda a, b: a / b),
    "max({}, {})": max,
    "({})**({})": _guarded(lambda a, b: a > TINY and abs(b) < 10**6, lambda a, b: a**b),
}


def expression(generator, names, depth):
    """Text, and a function of a point that raises `Undefined` where there is no reliable value."""
    if depth == 0 or generator.random() < 0.1:
        if generator.random() < 0.7:
            name = generator.choice(names)
            return name, lambda point: real(point[name])
        constant = generator.choice(["1", "2", "3", "1/2", "-1"])
        return f"({constant})", lambda point: real(constant)
    table = _UNARY if generator.random() < 0.4 else _BINARY
    form = generator.choice([*table, *list(table)[:4]])
    args = [expression(generator, names, depth - 1) for _ in range(form.count("{}"))]
    return form.format(*(text for text, _ in args)), lambda point: table[form](*(f(point) for _, f in args))


def _between(low, high):
    gaps = [Fraction(n, 23) for n in range(1, 23)] + [Fraction(1, 10**n) for n in (3, 9, 20)]
    return [x for gap in gaps for x in (low + (high - low) * gap, high - (high - low) * gap)]


_FAR = [Fraction(x) for x in (3, 7, 20, 150, 4000, 10**5, 10**12)]
RANGES = {
    "[0, 1]": [Fraction(0), Fraction(1), Fraction(1, 2), *_between(0, 1)],
    "(0, 1)": [Fraction(1, 2), *_between(0, 1)],
    "[1, 3]": [Fraction(1), Fraction(2), Fraction(3), *_between(1, 3)],
    "(-2, 1]": [Fraction(0), Fraction(1), Fraction(-1), *_between(-2, 1)],
    "(0, oo)": [Fraction(1), *_between(0, 2), *_FAR],
    "[2, oo)": [Fraction(2), *_between(2, 5), *_FAR],
    "(-oo, -1)": [*_between(-3, -1), *(-x for x in _FAR)],
    "(-oo, oo)": [Fraction(0), *_between(-2, 2), *_FAR, *(-x for x in _FAR)],
    "1..oo": [*map(Fraction, range(1, 12)), *_FAR],
    "-3..4": [*map(Fraction, range(-3, 5))],
}


def values(function, points):
    """The points at which the function has a value of moderate size, with that value."""
    for point in points:
        try:
            if abs(value := function(point)) < 10**30:
                yield point, value
        except Undefined:
            continue

"""Secretary rules in many styles, as the lines of `__init__` and of `arrive`."""

from textwrap import indent

HEAD = """
import collections, functools
from fractions import Fraction
number = hash
Pair = collections.namedtuple("Pair", "element time")
class Box:
    pass
@functools.cache
def name(element):
    return repr(element)
"""
LATE = "len(game.arrived) > game.size // 3"
FITS = "game.independent(game.kept | {e})"
TAKE = f"return record and {LATE} and {FITS}"
SAMPLE = "if len(self.seen) < game.size // 3:\n    self.seen.append(e)\n    return False\n"
CUT = "self.seen[: self.n]"
TOP = "record = {0} is None or game.better(e, {0})\n"


def listed(test, init="self.seen = []", add="self.seen.append(e)"):
    return init, f"{test}\n{add}\n{TAKE}"


#: The classical rule, with a sample of a third.
CLASSICAL = {
    "arrived": ("", f"record = all(game.better(e, o) for o in game.arrived if o != e)\n{TAKE}"),
    "optimum": ("", f"record = game.best(game.arrived)[:1] == [e]\n{TAKE}"),
    "best": ("self.best = None", TOP.format("self.best") + f"if record: self.best = e\n{TAKE}"),
    "list": listed("record = all(game.better(e, o) for o in self.seen)"),
    "tuple": listed(
        "record = not any(game.better(o, e) for o in self.seen)", "self.seen = ()", "self.seen += (e,)"
    ),
    "set": listed(
        "record = all(game.better(e, o) for o in self.seen)", "self.seen = set()", "self.seen.add(e)"
    ),
    "loop": listed(
        "record = True\nfor o in self.seen:\n    if game.better(o, e):\n        record = False; break"
    ),
    "slice": listed("self.seen.append(e)\nrecord = all(game.better(e, o) for o in self.seen[:-1])", add=""),
    "cut": listed(
        f"record = all(game.better(e, o) for o in {CUT})", "self.seen, self.n = [], game.size // 3"
    ),
    "sample": ("self.seen = []", SAMPLE + f"return all(game.better(e, o) for o in self.seen) and {FITS}"),
}

#: Relative ranks must serve for these.
BLIND = CLASSICAL | {
    "count": listed("record = sum(game.better(o, e) for o in self.seen) == 1"),
    "counting loop": listed("n = 0\nfor o in self.seen:\n    if game.better(o, e): n += 1\nrecord = n == 2"),
    "filter": listed("ahead = [o for o in self.seen if game.better(o, e)]\nrecord = len(ahead) < 2"),
    "worst": listed("record = all(game.better(o, e) for o in self.seen)"),
    "not worst": listed("record = any(game.better(e, o) for o in self.seen)"),
    "sum of lists": listed("record = e in game.best(self.seen + [e])", add="self.seen = self.seen + [e]"),
    "sample's optimum": (
        "self.seen = []",
        SAMPLE + f"return all(game.better(e, o) for o in game.best(self.seen)[-1:]) and {FITS}",
    ),
    "first": listed("record = not self.seen or game.better(e, self.seen[0])"),
    "last": listed("record = bool(self.seen) and game.better(e, self.seen[-1])"),
    "prefix": listed("record = all(game.better(e, o) for o in self.seen[:2])"),
    "moving cut": listed(f"self.n = len(self.seen) // 2 + 1\nrecord = all(game.better(e, o) for o in {CUT})"),
    "cut from the end": listed(
        f"record = all(game.better(e, o) for o in {CUT})", "self.seen, self.n = [], -1"
    ),
    "cut and whole": listed(
        f"record = sum(game.better(o, e) for o in self.seen) == 1 and e in game.best({CUT} + [e])",
        "self.seen, self.n = [], 2",
    ),
    "counted cut": listed(
        f"record = sum(game.better(o, e) for o in {CUT}) == 1", "self.seen, self.n = [], 3"
    ),
    "alias": listed("record = game.better(e, (self.same or [e])[0])", "self.seen = self.same = []"),
    "leaking loop": listed(
        "o = e\nfor o in self.seen:\n    if game.better(o, e): break\n"
        "record = game.best(game.arrived)[:1] == [o]"
    ),
    "reflection": listed("record = game.better(e, (vars(self)['seen'] or [e])[0])"),
    "shadowed": listed(
        "all = lambda tests: next(tests, True)\nrecord = all(game.better(e, o) for o in self.seen)"
    ),
    "dict": listed("record = game.better(e, next(iter(self.seen), e))", "self.seen = {}", "self.seen[e] = 1"),
    "deque": listed(
        "record = all(game.better(e, o) for o in self.seen)", "self.seen = collections.deque((), 2)"
    ),
    "nested": (
        "self.box = Box(); self.box.top = (Pair(None, 0),)",
        TOP.format("self.box.top[0].element") + f"if not {LATE}: self.box.top = (Pair(e, 1),)\n{TAKE}",
    ),
    "closure": (
        "self.test = lambda x: True",
        f"record = self.test(e)\nif not {LATE}: self.test = lambda x: game.better(x, e)\n{TAKE}",
    ),
    "stored set": (
        "self.early = game.arrived",
        f"if not {LATE}: self.early = game.arrived\nrecord = e in game.best(self.early | [e])\n{TAKE}",
    ),
    "which kept": ("", f"record = all(game.better(e, o) for o in game.kept)\n{TAKE}"),
    "kept with another": (
        "self.first = None",
        "self.first = self.first or e\n"
        "return game.independent(game.kept | [self.first, e]) and game.coin(Fraction(1, 2))",
    ),
    "set of kept": ("", "return e in game.best(game.arrived) and game.independent(set(game.kept) | {e})"),
    "coins": (
        "self.s = game.pick(range(2))",
        f"return len(game.arrived) == self.s + 2 and game.coin(0.25) and {FITS}",
    ),
    "parts": ("", f"record = game.describe(e) != 1 and e in game.best(game.arrived)\n{TAKE}"),
}

#: These see more than relative ranks, the last one only in the final step of a few orders.
RARELY = "len(game.arrived) == game.size and game.best(game.arrived)[0] == e and "
SEEING = {
    "weights": ("", f"record = game.weight(e) > 2\n{TAKE}"),
    "repr": ("", f"record = '2' in repr(e)\n{TAKE}"),
    "cached repr": ("", f"record = '2' in name(e)\n{TAKE}"),
    "hash": ("", f"record = hash(e) % 2\n{TAKE}"),
    "renamed hash": ("", f"record = number(e) % 2\n{TAKE}"),
    "private": ("", f"record = e._index % 2\n{TAKE}"),
    "own set": listed("record = next(iter(self.seen), e) == e", "self.seen = set()", "self.seen.add(e)"),
    "copied set": ("", f"record = game.arrived.copy().pop() == e\n{TAKE}"),
    "rare hash": ("", f"record = {RARELY}hash(e) == 0\n{TAKE}"),
}


def write(folder, init, arrive, knows=()):
    """The rule as an algorithm's name, in a file of its own."""
    path = folder / f"rule{len(list(folder.iterdir()))}.py"
    path.write_text(
        f"{HEAD}\nclass Rule:\n    problem = 'secretary'\n    knows = {knows!r}\n"
        f"    def __init__(self, game):\n{indent(init or 'pass', ' ' * 8)}\n"
        f"    def arrive(self, game, e):\n{indent(arrive, ' ' * 8)}\n"
    )
    return f"{path}:Rule"

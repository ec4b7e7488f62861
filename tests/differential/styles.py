"""Ways to keep state in Python, and the source of algorithms that are composed from them."""

from textwrap import dedent, indent
from typing import NamedTuple


class Style(NamedTuple):
    """`step` sees the arrival `e` and a small number `x` that it shows, and sets the number `y`."""

    init: str
    step: str
    top: str = ""  # at the top of the file
    body: str = ""  # in the body of the class
    copied: bool = True  # whether the engine must manage without plain play


def uncopied(*fields, **more):
    return Style(*fields, **more, copied=False)


STYLES = {
    "number": Style("self.n = 0", "self.n = y = (self.n * 3 + x) % 7"),
    "list": Style("self.log = []", "self.log.append(x); y = self.log[0] + len(self.log)"),
    "alias": Style("self.a = []; self.b = {'k': self.a}", "self.a.append(x); y = sum(self.b['k'])"),
    "tuple identity": Style(
        "self.items, self.top = [], None",
        "self.items.append((x % 2, 'i')); y = sum(t is not self.top for t in self.items)\n"
        "self.top = max(self.items)",
    ),
    "equal tuples": Style(
        "self.u = self.v = tuple([1, 2])", "y = self.u is self.v\nself.v = tuple([1, 2]) if x % 2 else self.u"
    ),
    "large ints": Style(
        "self.i = self.j = 10**6", "y = self.i is self.j\nself.j = self.i + x - x if x % 2 else self.i"
    ),
    "sentinel": Style(
        "self.s = NONE", "y = self.s is NONE\nself.s = tuple([0]) if x % 2 else NONE", "NONE = tuple([0])"
    ),
    "changed class": Style(
        "self.phase = Early()",
        "y = self.phase.go(x)",
        """
        class Early:
            def go(self, x):
                if x % 2: self.__class__ = Late
                return 0
        class Late:
            def go(self, x): return 1 + x""",
    ),
    "bound method": Style(
        "self.m, self.rule = 0, self.__first",
        "y = self.rule(x)",
        body="def __first(self, x):\n    self.m += x\n    return self.m",
    ),
    "bound append": Style("self.q = []; self.put = self.q.append", "self.put(x); y = sum(self.q)"),
    "list subclass": Style(
        "self.bin = Bin(2)",
        "self.bin.append(x); y = self.bin.total + len(self.bin)",
        """
        class Bin(list):
            def __init__(self, total): self.total = total
            def append(self, x): self.total += x; super().append(x)""",
    ),
    "dict subclass": Style(
        "self.d = Doubling()",
        "self.d[len(self.d)] = x; y = sum(self.d.values()) // 2",
        "class Doubling(dict):\n    def __setitem__(self, k, v): super().__setitem__(k, 2 * v)",
    ),
    "closure": Style(
        "total = 0\ndef add(x):\n    nonlocal total\n    total += x\n    return total\nself.add = add",
        "y = self.add(x)",
    ),
    "partial": Style(
        "self.p = []; self.push = functools.partial(list.insert, self.p, 0)", "self.push(x); y = self.p[-1]"
    ),
    "count": Style("self.c = itertools.count(1, 2)", "y = next(self.c) if x % 2 else 0"),
    "deque": Style("self.w = collections.deque(maxlen=2)", "self.w.append(x); y = self.w[0]"),
    "defaultdict": Style(
        "self.g = collections.defaultdict(list)", "self.g[x % 2].append(e); y = [*self.g][0]"
    ),
    "ordered": Style(
        "self.o = collections.OrderedDict(a=0, b=1)",
        "self.o.move_to_end('ab'[x % 2]); y = self.o[[*self.o][0]]",
    ),
    "counter": Style("self.t = collections.Counter()", "self.t[x] += 1; y = self.t.most_common(1)[0][0]"),
    "slots": Style(
        "self.box = Box()", "y = getattr(self.box, 'v', 5); self.box.v = x", "class Box: __slots__ = ('v',)"
    ),
    "namedtuple": Style(
        "self.pair = Pair([], 0)",
        "self.pair.items.append(x); y = sum(self.pair.items)",
        "Pair = collections.namedtuple('Pair', 'items other')",
    ),
    "frozen records": Style(
        "self.records = set()",
        "self.records.add(Record(x)); y = len(self.records)",
        "@dataclasses.dataclass(frozen=True)\nclass Record: x: int",
    ),
    "array": Style("self.z = numpy.zeros(4, int).reshape(2, 2)", "self.z[x % 2] += 1; y = int(self.z[1, 0])"),
    "pure cache": Style("pass", "y = square(x)", "@functools.cache\ndef square(x): return x * x"),
    "set layout": uncopied("self.crowd = set()", "self.crowd.add(8 * x); y = next(iter(self.crowd)) // 8"),
    "set pop": uncopied("self.pool = {3, 5}", "self.pool.add(x % 8); y = self.pool.pop()"),
    "address": uncopied(
        "self.bins, self.load = [[], []], collections.Counter()",
        "self.load[id(self.bins[x % 2])] += 1; y = self.load[id(self.bins[0])]",
    ),
    "generator": uncopied(
        "self.sums = sums(); next(self.sums)",
        "y = self.sums.send(x)",
        "def sums(total=0):\n    while True: total += yield total",
    ),
    "iterator": uncopied("self.it = iter([3, 1, 4, 1, 5, 9])", "y = next(self.it) if x % 2 else 0"),
    "own cache": uncopied(
        "self.k = 0; self.once = functools.cache(lambda key: self.k)", "self.k += x; y = self.once(x % 2)"
    ),
    "cache by self": uncopied(
        "pass", "self.last = x; y = first(self)", "@functools.cache\ndef first(player): return player.last"
    ),
    "cached list": uncopied(
        "store().clear()", "store().append(x); y = store()[0]", "@functools.cache\ndef store(): return []"
    ),
    "weak table": uncopied(
        "TABLE[self] = 0", "TABLE[self] += x; y = TABLE[self]", "TABLE = weakref.WeakKeyDictionary()"
    ),
    "global": uncopied("global TOTAL; TOTAL = 0", "globals()['TOTAL'] += x; y = TOTAL"),
    "class count": uncopied("type(self).count = 0", "type(self).count += x; y = self.count"),
    "class list": uncopied("self.seen.clear()", "self.seen.append(x); y = self.seen[0]", body="seen = []"),
    "class list anew": uncopied("A.met = []", "self.met.append(x); y = sum(self.met)", body="met = [1]"),
    "default": uncopied(
        "keep().clear()", "keep().append(x); y = keep()[0]", "def keep(kept=[]): return kept"
    ),
    "view of a global": uncopied(
        "ARRAY[:] = 0; self.tail = ARRAY[1:]",
        "self.tail[0] += x; y = int(ARRAY[1])",
        "ARRAY = numpy.zeros(3)",
    ),
    "environment": uncopied(
        "os.environ['STYLE'] = '0'", "y = int(os.environ['STYLE']); os.environ['STYLE'] = str(x + y)"
    ),
    "library attribute": uncopied("os.style = 0", "os.style += x; y = os.style"),
    "enum member": uncopied(
        "E.ONE.v = 0", "E.ONE.v += x; y = E.ONE.v", "E = __import__('enum').Enum('E', 'ONE')"
    ),
    "singleton": uncopied(
        "One().v = 0",
        "One().v += x; y = One().v",
        """
        class Single(type):
            made = {}
            def __call__(cls): return cls.made.setdefault(cls, super().__call__())
        class One(metaclass=Single): pass""",
    ),
    "thread local": uncopied("LOCAL.v = 0", "LOCAL.v += x; y = LOCAL.v", "LOCAL = threading.local()"),
    "context": uncopied("VAR.set(0)", "VAR.set(y := VAR.get() + x)", "VAR = contextvars.ContextVar('v')"),
}

#: These depend on how the instance is written down.
LABELS = {
    "first arrived": Style("self.first = None", "y = next(iter(game.arrived)) == e"),
    "own set": Style("self.mine = set()", "self.mine.add(e); y = [*self.mine].index(e)"),
    "names": Style("pass", "y = min(game.describe(e))"),
}

_SHOWS = {
    "packing": "int(game.value([e]) + game.value(self.past))",
    "secretary": "sum(game.better(e, other) for other in self.past)",
    "disposal": "sum(game.value([e]) > game.value([other]) for other in self.past)",
    "assignment": "int(game.agents[0].value([e]) + game.agents[1].value(self.past))",
    "ranksum": "int(e.value(game.elements) + e.value(game.kept))",
}
_HOLD = "next(held for held in ({0}.kept | {{e}}, [e] if word % 3 else {0}.kept) if {0}.independent(held))"
_MOVES = {
    "packing": "word % 2",
    "secretary": "word % 3 > 0 and game.independent(game.kept | {e})",
    "disposal": _HOLD.format("game"),
    "assignment": f"word % 2, {_HOLD.format('game.agents[word % 2]')}",
    "ranksum": "[g for g in game.elements if game.independent(game.kept | {g})][word % 3 :][:1]",
}


def source(problem, styles, seed, coins):
    """A file whose class A hashes what each style remembers into a move."""

    def block(texts, depth):
        return "\n".join(indent(dedent(text), " " * depth) for text in texts)

    toss = "word += word % 2 and game.coin('1/3')" if coins else ""
    return f"""
import collections, contextvars, dataclasses, functools, itertools, os, threading, weakref, zlib
{"import numpy" * any("numpy" in style.init + style.top for style in styles)}
{block((style.top for style in styles), 0)}
class A:
    problem = {problem!r}
{block((style.body for style in styles), 4)}
    def __init__(self, game):
        self.past = ()
{block((style.init for style in styles), 8)}
    def arrive(self, game, e):
        self.past = (*self.past[-1:], e)
        x, words = {_SHOWS[problem]}, [{seed}]
{block((f"{style.step}{chr(10)}words.append(int(y))" for style in styles), 8)}
        word = zlib.crc32(repr(words).encode()) >> 4
        {toss}
        return {_MOVES[problem]}
"""

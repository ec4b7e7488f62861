"""An algorithm's code as syntax trees, and the expressions in it that are known to change nothing."""

from __future__ import annotations

import ast
import builtins
import gc
import re
import types
from collections.abc import Iterable, Iterator

from adversaries.play.habits import Habit
from adversaries.play.purity import Purity
from adversaries.play.ranks.source import trees_of
from adversaries.referees.blocks import Blocks

# These reach an attribute or a variable without naming it.
_REFLECTION = frozenset({
    "asdict", "astuple", "attrgetter", "builtins", "dumps", "eval", "exec", "gc", "getattr", "globals",
    "inspect", "locals", "methodcaller", "pickle", "setattr", "vars", "_getframe",
})  # fmt: skip
_HARMLESS_PACKAGES = frozenset({"adversaries", "fractions", "lps", "math", "typing", "verifier"})
_BUILT_INS = frozenset({"all", "any", "bool", "frozenset", "len", "list", "set", "sum", "tuple"})
_UNREAD = (
    ast.ClassDef, ast.Global, ast.Import, ast.ImportFrom, ast.MatchClass, ast.Nonlocal, ast.Yield,
    ast.YieldFrom, ast.Await,
)  # fmt: skip
_EQUALITIES = ast.Eq, ast.NotEq, ast.Is, ast.IsNot


class Code:
    """All the functions that an algorithm reaches. Nothing may be concluded unless it is `readable`."""

    def __init__(self, purity: Purity, blocks: Blocks) -> None:
        self.blocks, functions = blocks, purity.reach.functions
        self.trees = {function: trees_of(function.__code__) for function in functions}
        nodes = [node for roots in self.trees.values() for root in roots for node in ast.walk(root)]
        self.readable = all(self.trees.values()) and _is_plain(purity, nodes)
        self.parent = {child: node for node in nodes for child in ast.iter_child_nodes(node)}
        self.attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        #: The names behind which code of its own may run, such as methods and properties.
        self.computed = {
            name
            for space in purity.reach.spaces.values()
            for name, value in vars(space).items()
            if hasattr(type(value), "__get__") and type(value) is not types.MemberDescriptorType
        }
        games = {name for f in functions if f.__name__ == "arrive" for name in f.__code__.co_varnames[1:2]}
        self._games = games | {f"self.{name}" for name in games}

    def query(self, call: ast.AST) -> str | None:
        """Which of the game's `queries` this calls, if any."""
        match call:
            case ast.Call(ast.Attribute(owner, name), _, []) if ast.unparse(owner) in self._games:
                return name if name in self.blocks.queries - self.computed else None
        return None

    def is_test(self, node: ast.AST) -> bool:
        """Whether an expression changes nothing, and gives a truth value or an int."""
        match node:
            case ast.Constant(value=int()):
                return True
            case ast.UnaryOp(ast.Not(), operand):
                return self.is_test(operand)
            case ast.BoolOp(values=values):
                return all(map(self.is_test, values))
            case ast.Compare(left, [operator], [right]):
                return isinstance(operator, _EQUALITIES) and self._is_atom(left) and self._is_atom(right)
            case ast.Call(args=arguments):
                return self.query(node) == self.blocks.comparison and all(map(self._is_atom, arguments))
        return False

    def _is_atom(self, node: ast.AST) -> bool:
        if isinstance(node, ast.Attribute):
            return node.attr not in self.computed and isinstance(node.value, ast.Name)
        return isinstance(node, ast.Name | ast.Constant)

    def only_counts(self, node: ast.AST) -> bool:
        """Whether a collection is here only measured or added to."""
        match above := self.parent[node]:
            case ast.If() | ast.While() | ast.Assert() | ast.IfExp():
                return above.test is node
            case ast.UnaryOp(op=ast.Not()) | ast.Call(func=ast.Name(id="len" | "bool")):
                return True
            case ast.BoolOp():
                return self.only_counts(above)
            case ast.Attribute(attr="append" | "add"):
                call = self.parent[above]
                return isinstance(call, ast.Call) and call.func is above
        return isinstance(above, ast.BinOp) and above.left is node and grows(self.parent[above])

    def cut(self, node: ast.AST) -> str | None:
        """For `self.x[:self.n]`, the name `n`, if it is set only as its object is made."""
        found = isinstance(node, ast.Subscript) and re.fullmatch(
            r"self\.\w+\[:self\.(\w+)]", ast.unparse(node)
        )
        if not found or found[1] in self.computed:
            return None
        for use in self.attributes:
            sets = use.attr == found[1] and not isinstance(use.ctx, ast.Load)
            early = getattr(self._statement(use)[0], "name", "") == "__init__"
            owner = ast.unparse(use.value)
            if (sets or use.attr == "__init__") and not (early and owner in ("self", "super()")):
                return None
        return found[1]

    def statements_before(self, node: ast.AST) -> list[ast.stmt]:
        """Those of the same `def` that have all run when this node does."""
        function, part = self._statement(node)
        if isinstance(function, ast.FunctionDef) and isinstance(part, ast.stmt):
            return function.body[: function.body.index(part)]
        return []

    def _statement(self, node: ast.AST) -> tuple[ast.AST, ast.AST]:
        """The innermost function around a node, and its part that holds the node."""
        while not isinstance(above := self.parent[node], ast.FunctionDef | ast.Lambda):
            node = above
        return above, node

    def mentions(self, node: ast.AST, name: str) -> list[ast.Name]:
        """The uses of a variable, in the outermost function around a node."""
        while node in self.parent:
            node = self.parent[node]
        return [use for use in ast.walk(node) if isinstance(use, ast.Name) and use.id == name]


def grows(statement: ast.AST) -> bool:
    """Whether this is `self.x += [...]` or `self.x = self.x + [...]`."""
    match statement:
        case ast.AugAssign(ast.Attribute(), ast.Add(), ast.List() | ast.Tuple()):
            return True
        case ast.Assign([ast.Attribute() as target], ast.BinOp(left, ast.Add(), ast.List() | ast.Tuple())):
            return ast.unparse(left) == ast.unparse(target)
    return False


def _is_plain(purity: Purity, nodes: Iterable[ast.AST]) -> bool:
    """Whether each name, operator and built-in function means what it seems to."""
    reach = purity.reach
    names = {*reach.names, *(function.__name__ for function in reach.functions)}
    for space in reach.spaces.values():
        if isinstance(space, type):
            if any(id(base) not in reach.spaces for base in space.__mro__[:-1]):
                return False  # a library's methods may read any attribute
            names |= {name for name, value in vars(space).items() if callable(value)}
    special = any(name.endswith("__") and name != "__init__" for name in names)
    # A handler could turn the place at which a loop fails into a move.
    if special or names & _REFLECTION or Habit.HANDLERS in purity.habits:
        return False
    if not all(map(_is_harmless, _outside_callables(purity))):
        return False
    bound = set[str]()
    for function in reach.functions:
        bound.update(function.__code__.co_freevars)
        bound.update(n for n in _BUILT_INS & function.__globals__.keys() if _is_rebound(function, n))
    for node in nodes:
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name) | ast.FunctionDef(name=name):
                bound.add(name)
            case _ if isinstance(node, _UNREAD):
                return False
    return bound.isdisjoint(_BUILT_INS)


def _outside_callables(purity: Purity) -> Iterator[object]:
    """Those that the code can reach, also inside containers, and whose text is not read."""
    pending, seen = [place.first for place in purity.reach.places], set(purity.reach.spaces)
    for value in pending:
        if id(value) not in seen and not isinstance(value, types.ModuleType):
            seen.add(id(value))
            if callable(value):
                yield value
            else:
                pending += gc.get_referents(value)


def _is_harmless(value: object) -> bool:
    """A callable from elsewhere, such as `getattr` under another name, may read any attribute."""
    package = str(getattr(value, "__module__", None)).partition(".")[0]
    if package == "builtins":
        return getattr(value, "__name__", None) not in _REFLECTION
    return package in _HARMLESS_PACKAGES


def _is_rebound(function: types.FunctionType, name: str) -> bool:
    return function.__globals__[name] is not getattr(builtins, name)

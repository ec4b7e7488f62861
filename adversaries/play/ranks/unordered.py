"""Which collections an algorithm uses only in ways that cannot show their order.

No test can settle that, since an order may matter in one play of a million. So this reads the code, and
accepts a short list of forms. Any other use counts as showing the order.
"""

from __future__ import annotations

import ast
import types

from adversaries.play.habits import Habit, code_objects, habits_of
from adversaries.play.ranks.code import Code, grows

_OTHER_SETS = frozenset({"hash", "items", "keys", "networkx", "nx"})


class Unordered:
    """What the code of one algorithm shows.

    `bags` are the attributes that hold a collection of its own whose order cannot matter, but for
    which members stand before a `cut`. `game_sets` and `own_sets` say that no order matters in the game's
    sets, and in the Python sets that its code makes.
    """

    def __init__(self, code: Code) -> None:
        self._code, self._parent = code, code.parent
        makers = [function for function in code.trees if _may_make_sets(function.__code__)]
        self.bags, self.game_sets, self.own_sets = frozenset[str](), False, not makers
        if not code.readable:
            return
        shown = [use for use in code.attributes if not self._hides_order(use)]
        stored = {use.attr for use in code.attributes if isinstance(use.ctx, ast.Store)}
        self.bags = frozenset(stored - {use.attr for use in shown} - code.computed)
        self.game_sets = all(u.attr not in code.blocks.sets or ast.unparse(u.value) == "self" for u in shown)
        roots = [root for function in makers for root in code.trees[function]]
        self.own_sets = all(self._set_is_hidden(node) for root in roots for node in ast.walk(root))

    def _hides_order(self, use: ast.Attribute) -> bool:
        """A bag starts empty, so that no other attribute holds it, and then only grows."""
        if isinstance(use.ctx, ast.Load):
            return self._is_hidden(use)
        return grows(self._parent[use]) or any(t is use and _is_empty(v) for t, v in self._assignments(use))

    def _assignments(self, part: ast.AST) -> list[tuple[ast.AST, ast.AST | None]]:
        """Each target with its value, in the assignment that this is a target or a value of."""
        above = self._parent[part]
        match self._parent[above] if isinstance(above, ast.Tuple) else above:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
                starred = any(isinstance(each, ast.Starred) for each in (*targets, *values))
                return [] if starred else list(zip(targets, values, strict=False))
            case ast.Assign([target], value):
                return [(target, value)]
            case ast.AnnAssign() as annotated:
                return [(annotated.target, annotated.value)]
        return []

    def _set_is_hidden(self, node: ast.AST) -> bool:
        """False if this node may make a Python set whose order shows."""
        match node:
            case ast.Set() | ast.SetComp():
                return self._is_hidden(node)
            case ast.Name(id="set" | "frozenset"):
                match above := self._parent[node]:
                    case ast.Subscript():
                        return getattr(self._parent[above], "annotation", None) is above
                    case ast.Call(func=function) if function is node:
                        return self._starts_bag(above) or self._is_hidden(above)
                return False
            case ast.Name(id=name) | ast.Attribute(attr=name):
                return name not in _OTHER_SETS and name not in ("set", "frozenset")
        return True

    def _starts_bag(self, node: ast.AST) -> bool:
        return any(
            value is node and isinstance(target, ast.Attribute) and target.attr in self.bags
            for target, value in self._assignments(node)
        )

    def _is_hidden(self, node: ast.AST) -> bool:
        """Whether the order of the collection that this expression gives has no effect."""
        code, above = self._code, self._parent[node]
        if code.only_counts(node) or code.query(above):
            return True
        match above:
            case ast.Compare(ops=[ast.In() | ast.NotIn()], comparators=[right]):
                return right is node
            case ast.Call(func=ast.Name(id="list" | "tuple" | "set" | "frozenset")) | ast.BoolOp():
                return self._is_hidden(above)
            case ast.BinOp(op=ast.Add() | ast.Sub() | ast.BitOr() | ast.BitAnd()):
                return self._is_hidden(above)
            case ast.Starred() if isinstance(display := self._parent[above], ast.List | ast.Tuple | ast.Set):
                return self._is_hidden(display)
            case ast.Subscript(value=ast.Attribute() as bag, ctx=ast.Load()) if bag is node:
                return self._is_hidden(above) if code.cut(above) else self._splits_off_newest(above, bag)
            case ast.Assign(targets=[ast.Name(id=name) as target]):
                uses, end = [use for use in code.mentions(above, name) if use is not target], above.end_lineno
                later = all(isinstance(use.ctx, ast.Load) and use.lineno > (end or 0) for use in uses)
                return later and all(map(self._is_hidden, uses))
            case ast.comprehension(target=ast.Name(id=name)) if above.iter is node:
                return self._comprehension_hides(self._parent[above], name)
            case ast.For(target=ast.Name(id=name), body=[ast.If(orelse=[]) as choice]) if above.iter is node:
                return self._loop_hides(above, name, choice)
        return False

    def _splits_off_newest(self, part: ast.Subscript, bag: ast.Attribute) -> bool:
        """A bag is reordered only between steps, so after an `append` its last place is the true one."""
        appended = False
        for statement in self._code.statements_before(part):
            match statement:
                case ast.Expr(ast.Call(ast.Attribute(owner, "append"))):
                    appended |= ast.unparse(owner) == ast.unparse(bag)
        index = ast.unparse(part.slice)
        return appended and (index == "-1" or (index == ":-1" and self._is_hidden(part)))

    def _comprehension_hides(self, whole: ast.AST, name: str) -> bool:
        """Tests that `all`, `any` or `sum` combines, or a filter whose result is hidden in turn."""
        if not isinstance(whole, ast.GeneratorExp | ast.ListComp) or len(whole.generators) > 1:
            return False
        if not all(map(self._code.is_test, whole.generators[0].ifs)):
            return False
        match self._parent[whole]:
            case ast.Call(func=ast.Name(id="all" | "any" | "sum"), args=[_], keywords=[]):
                return self._code.is_test(whole.elt)
        member = isinstance(whole.elt, ast.Name) and whole.elt.id == name
        return member and isinstance(whole, ast.ListComp) and self._is_hidden(whole)

    def _loop_hides(self, loop: ast.For, name: str, choice: ast.If) -> bool:
        """Each member that passes a test does the same thing, so only the number of those matters."""
        tested = list(ast.walk(choice.test))
        if any(use is not loop.target and use not in tested for use in self._code.mentions(loop, name)):
            return False
        read = {node.id for node in tested if isinstance(node, ast.Name)}
        for statement in choice.body:
            match statement:
                case ast.Break() | ast.Return(None | ast.Constant()):
                    pass
                case ast.Assign([ast.Name(id=target)], ast.Constant()) if target not in read:
                    pass
                case ast.AugAssign(ast.Name(id=target), ast.Add(), ast.Constant()) if target not in read:
                    pass
                case _:
                    return False
        return self._code.is_test(choice.test)


def _may_make_sets(code: types.CodeType) -> bool:
    """Whoever is handed the view of a dict can make a set of it."""
    views = any(not _OTHER_SETS.isdisjoint(inner.co_names) for inner in code_objects(code))
    return views or Habit.SETS in habits_of(code)


def _is_empty(node: ast.AST | None) -> bool:
    return node is not None and ast.unparse(node) in ("[]", "()", "list()", "set()")

"""A branching tree over the 0-1 variables of a program."""

from collections.abc import Callable, Collection, Mapping

from lps.budget import checkpoint
from lps.certificates.solve.program import BlockProgram
from lps.certificates.verdicts import choice, entries, mapping, record, require
from lps.errors import quoted
from lps.numbers import Rational

LeafRule = Callable[[object, str, Mapping[str, int]], Rational]


def rule_of(bound: object, where: str, rules: Collection[str]) -> str:
    return choice(mapping(bound, where).get("rule"), f"{where}.rule", rules)


def tree_bound(bound: object, where: str, fixed: Mapping[str, int], leaf: LeafRule) -> Rational:
    """The largest bound of a leaf. A bound that is not a tree is a single leaf.

    Nodes are listed in preorder, with the branch "= 1" before the branch "= 0". Every feasible point
    agrees with the path to one leaf. That holds whatever name a node branches on, since a name that a
    leaf does not know fixes nothing there.
    """
    nodes = [(bound, where)]
    if mapping(bound, where).get("rule") == "tree":
        nodes = entries(record(bound, where, ["rule", "nodes"])["nodes"], f"{where}.nodes")
    pending, bounds = [fixed], []
    for node, place in nodes:
        checkpoint()
        require(bool(pending), f"{place}: the tree is already complete")
        path = pending.pop()
        if mapping(node, place).get("rule") == "branch":
            name = record(node, place, ["rule", "on"])["on"]
            require(isinstance(name, str) and name not in path, f"{place}: cannot branch on {quoted(name)}")
            pending += [{**path, name: 0}, {**path, name: 1}]
        else:
            bounds.append(leaf(node, place, path))
    require(not pending, f"{where}: the tree ends with a branch still open")
    return max(bounds)


def dual_leaf(program: BlockProgram, node: object, where: str, fixed: Mapping[str, int]) -> Rational:
    """A bound on the 0-1 points of a leaf. No value is negative, so 0 serves for a leaf with none."""
    rule = rule_of(node, where, ["dual", "infeasible"])
    multipliers, place = record(node, where, ["rule", "multipliers"])["multipliers"], f"{where}.multipliers"
    if rule == "dual":
        return program.rounded_down(program.dual_bound(multipliers, place, fixed))
    slack = program.dual_bound(multipliers, place, fixed, objective=False)
    require(slack < 0, f"{place}: they do not show that the branch is infeasible")
    return 0

"""Any adversary, written out as a game tree, against every deterministic algorithm.

`tree` lists its nodes, parents first. {"send": i} sends `elements[i]`, and is followed by a subtree for
every legal answer. {"stop": i} ends the input, on which `solutions[i]` is feasible offline.
The problem's `TreeRules` say what an element is, and list the answers in order.
"""

from fractions import Fraction
from typing import Any

from lps.budget import checkpoint
from lps.certificates.functions import Function
from lps.certificates.verdicts import entries, integer, mapping, record, require
from lps.fields import Json
from lps.numbers import Rational, exact_text
from verifier.checker.discovery import rules_of
from verifier.checker.interface import Sent, TreeRules


def bound(argument: Json) -> tuple[Fraction, str]:
    """The best ratio at any end of the tree."""
    rules: TreeRules = rules_of(argument.get("problem"), "argument.problem", "tree")(argument)
    elements = len(entries(argument["elements"], "argument.elements"))
    solutions = entries(argument["solutions"], "argument.solutions")
    waiting: list[tuple[Sent, Any]] = [((), rules.empty)]
    known: dict[tuple[Sent, int], tuple[Function, Rational]] = {}
    best, ends = Fraction(0), 0
    for node, place in entries(argument["tree"], "argument.tree"):
        checkpoint()
        require(bool(waiting), f"{place}: the tree is complete before this node")
        sent, state = waiting.pop()
        if "send" in mapping(node, place):
            sent += (integer(record(node, place, ["send"])["send"], f"{place}.send", 0, elements - 1),)
            waiting += [(sent, after) for after in reversed(rules.answers(sent, state))]
            continue
        index = integer(record(node, place, ["stop"])["stop"], f"{place}.stop", 0, len(solutions) - 1)
        if (sent, index) not in known:
            f = rules.function(sent)
            known[sent, index] = f, rules.offline(f, sent, *solutions[index])
        f, offline = known[sent, index]
        online = rules.online(f, state)
        best, ends = max(best, Fraction(online) / offline if online < offline else Fraction(1)), ends + 1
    require(not waiting, "argument.tree: it leaves some replies out")
    if best == 1:
        return best, "No ratio is above 1."
    return best, (
        f"Against the adversary that the game tree describes ({ends:,} ends), "
        f"no deterministic algorithm has a ratio above {exact_text(best)}."
    )

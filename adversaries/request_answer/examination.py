"""A test of a problem's class, before any work rests on it.

A small problem is tested on every history and every play. A large one is tested on seeded ones, and what its
optional methods say is then taken on trust.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.offline import following
from adversaries.request_answer.rules import History, State
from lps.budget import announce, checkpoint, roughly
from lps.errors import LimitReached

_DRAWS, _DRAWN_REQUESTS = 24, 1_500  # seeded histories, and the requests in all of them
_FEW_HISTORIES, _WORTH_ANNOUNCING = 6_000, 500_000
_FEW_STATES, _SOME_STATES = 150_000, 12  # followed in a whole test, and along one seeded history


@dataclass(frozen=True)
class Examination:
    """What the test showed."""

    histories: int  # their number, estimated unless the test was `whole`
    whole: bool
    trusted: tuple[str, ...]  # the optional methods that the test could not confirm

    def require_within(self, most: int, advice: str) -> None:
        """Refuse work that visits every history, where they are far too many."""
        if self.histories > most:
            raise LimitReached(f"there are {roughly(self.histories)} histories, too many to visit; {advice}")


def examine(inputs: Inputs) -> Examination:
    """Raise `ProblemFault` at the first mistake."""
    rules, generator = inputs.rules, Random(0)
    drawn: list[History] = []
    while len(drawn) < _DRAWS and sum(map(len, drawn)) < _DRAWN_REQUESTS:
        drawn.append(inputs.draw(generator))
    estimate = int(Fraction(sum(_tree_size(inputs, history) for history in drawn), len(drawn)))
    if estimate <= 2 * _FEW_HISTORIES and (whole := _test_all(inputs)):
        return whole
    for history in drawn:
        _test_along(inputs, history, generator)
    if estimate > _WORTH_ANNOUNCING:
        merged = ", before those with one summary are merged" * inputs.merges
        announce(f"{rules.name} has, at a guess, {roughly(estimate)} histories{merged}")
    return Examination(estimate, False, tuple(filter(rules.has, ("opt", "summary"))))


def _tree_size(inputs: Inputs, history: History) -> int:
    """Knuth's estimate from one random path: "Estimating the Efficiency of Backtrack Programs"."""
    size = width = 1
    for length in range(len(history)):
        width *= len(inputs.requests(history[:length]))
        size += width
    return size


def _test_all(inputs: Inputs) -> Examination | None:
    """Shortest histories first, so that a mistake is shown on a short one. None if they are too many."""
    rules, followed, attained = inputs.rules, 0, True
    tree: list[tuple[Node, list[State]]] = [(Node(inputs, (), inputs.root.reachable), [rules.start])]
    for parent, before in tree:
        for request in parent.requests:
            if len(tree) > _FEW_HISTORIES or (followed := followed + len(before)) > _FEW_STATES:
                return None
            node = parent.children[request] = parent.longer(request)
            states = list(following(rules, before, node.history))
            attained &= _test_states(inputs, node, states)
            tree.append((node, states))
    first: dict[Hashable, Node] = {}
    for node, _ in tree if inputs.merges else ():
        if (twin := first.setdefault(rules.call("summary", node.history, node.history), node)) is not node:
            _require_one_future(inputs, twin, node)
    return Examination(len(tree), True, () if attained else ("opt",))


def _require_one_future(inputs: Inputs, one: Node, other: Node) -> None:
    pairs = [(one, other, 0)]
    for one, other, since in pairs:
        checkpoint()
        inputs.require_alike(one, other, since)
        pairs += [(child, other.children[request], since + 1) for request, child in one.children.items()]


def _test_along(inputs: Inputs, history: History, generator: Random) -> None:
    node, states = inputs.root, [inputs.rules.start]
    for request in history:
        node = Node(inputs, (*node.history, request), None)  # the default optimum needs no test
        states = list(following(inputs.rules, states, node.history))
        _test_states(inputs, node, states)
        states = generator.sample(states, min(len(states), _SOME_STATES))


def _test_states(inputs: Inputs, node: Node, states: list[State]) -> bool:
    """Test the values, and the class's own `opt`. False if no play attains that."""
    checkpoint()
    rules = inputs.rules
    best = rules.best(states, key=lambda state: rules.value(state, node.history))
    if not (rules.has("opt") and node.stops):
        return True
    rules.require_unbeaten(node.opt, best, node.history)
    return rules.value(best, node.history) == node.opt

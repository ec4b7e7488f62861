"""Branch and bound on the value oracle, for any submodular payoffs, monotone or not.

By submodularity, adding elements to a set I gains at most the sum of their marginal values at I.
The first dive is the greedy algorithm, so the search ends at once where greedy meets that bound.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from lps.budget import checkpoint, grace, progress
from lps.errors import LimitReached
from lps.fields import Json
from lps.masks import mask_of, members
from lps.numbers import Rational
from lps.optima.selection import Chooser, Found, worth

_LEAF: Json = {"rule": "marginals"}
_MAX_RECORDED = 500_000  # nodes of a tree that is still worth writing down


@dataclass(frozen=True)
class _Partial:
    masks: tuple[int, ...]
    value: Rational
    offers: list[tuple[Rational, int, int]]  # (gain, chooser, element), best first; all gains are positive
    upper: Rational


def branch_and_bound(
    choosers: Sequence[Chooser],
    *,
    record: bool = False,
    start: tuple[int, ...] | None = None,
    nodes: int | None = None,
) -> Found:
    """The best selection, or the best so far at a limit or after `nodes` nodes.

    `start` is a selection to beat. With `record`, the search tree is returned as the proof.
    """
    best = empty = (0,) * len(choosers)
    everything = [(0, a, e) for a, chooser in enumerate(choosers) for e in chooser.candidates]
    try:
        stack = [_node(choosers, empty, everything)]
    except LimitReached:
        monotone = all(payoff.is_polymatroid for chooser in choosers for payoff in chooser.payoffs)
        try:
            with grace(0.5 if monotone else 5):  # only the root bounds a function that is not monotone
                stack = [_node(choosers, empty, everything)]
        except LimitReached:
            if not monotone:
                raise
            with grace(5):
                return Found(start or empty, sum(each.value(each.matroid.ground) for each in choosers))
    most = stack[0].value
    if start is not None and (value := worth(choosers, start)) > most:
        best, most = start, value
    tree: list[Json] = []
    visited = 0
    try:
        while stack and visited != nodes:
            node = stack[-1]
            if node.value > most:
                best, most = node.masks, node.value
            if node.upper <= most:
                step, children = _LEAF, []
            else:
                checkpoint()
                _, a, e = node.offers[0]
                step, children = {"rule": "branch", "on": f"x{a}_{e}"}, _children(choosers, node)
            stack[-1:] = children
            visited += 1
            record = record and visited < _MAX_RECORDED
            if record:
                tree.append(step)
            if visited % 256 == 0:
                progress("branch and bound", visited)
    except LimitReached:
        pass
    upper = max([most, *(node.upper for node in stack)])
    return Found(best, upper, {"rule": "tree", "nodes": tree + [_LEAF] * len(stack)} if record else None)


def _children(choosers: Sequence[Chooser], node: _Partial) -> list[_Partial]:
    """The node without its best offer, and then with it."""
    (_, a, e), rest = node.offers[0], node.offers[1:]
    masks = (*node.masks[:a], node.masks[a] | 1 << e, *node.masks[a + 1 :])
    without = _Partial(node.masks, node.value, rest, _upper(choosers, node.masks, node.value, rest))
    return [without, _node(choosers, masks, [offer for offer in rest if offer[2] != e])]


def _node(
    choosers: Sequence[Chooser], masks: tuple[int, ...], candidates: Sequence[tuple[Rational, int, int]]
) -> _Partial:
    values = [chooser.value(mask) for chooser, mask in zip(choosers, masks, strict=True)]
    offers = []
    for index, (_, a, e) in enumerate(candidates):
        grown = masks[a] | 1 << e
        if choosers[a].matroid.independent_mask(grown) and (gain := choosers[a].value(grown) - values[a]) > 0:
            offers.append((gain, a, e))
        if index % 64 == 63:
            checkpoint()
    offers.sort(key=lambda offer: offer[0], reverse=True)
    return _Partial(masks, sum(values), offers, _upper(choosers, masks, sum(values), offers))


def _upper(
    choosers: Sequence[Chooser],
    masks: tuple[int, ...],
    value: Rational,
    offers: Sequence[tuple[Rational, int, int]],
) -> Rational:
    """The lesser of two relaxations: each chooser alone, and each element to its highest bidder."""
    if not offers:
        return value
    alone: Rational = 0
    for index, (chooser, mask) in enumerate(zip(choosers, masks, strict=True)):
        gains = {e: gain for gain, a, e in offers if a == index}
        basis = chooser.matroid.greedy([*members(mask), *gains])
        reach = chooser.value(mask) + sum(gains.get(e, 0) for e in basis)
        if all(payoff.is_polymatroid for payoff in chooser.payoffs):
            reach = min(reach, chooser.value(mask | mask_of(gains)))
        alone += reach
    if len(choosers) == 1:
        return alone
    return min(alone, value + sum({e: gain for gain, _, e in reversed(offers)}.values()))

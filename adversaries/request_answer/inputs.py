"""The histories of a problem, as a graph in which those with one `summary` are one node."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from random import Random
from typing import Any

from adversaries.request_answer.offline import Offline, Reachable
from adversaries.request_answer.rules import History, ProblemFault, Rules
from lps.budget import checkpoint
from lps.errors import quoted
from lps.numbers import Rational
from lps.recursion import MAX_REQUESTS

# Merges are tested: the first ones all, and later ones at these intervals.
_ALL_TESTED, _TESTED_EVERY = 20_000, 8
_ALL_FOLLOWED, _FOLLOWED_EVERY = 100, 256  # these are followed to the end of a seeded input


class Node:
    """A history. What the class says of it is asked for once, when it is needed."""

    __slots__ = ("_inputs", "_opt", "_requests", "_stops", "children", "history", "reachable")

    def __init__(self, inputs: Inputs, history: History, reachable: Reachable | None) -> None:
        self._inputs, self.history, self.reachable = inputs, history, reachable
        self.children: dict[Any, Node] = {}
        self._requests: Any = None
        self._opt: Rational | None = None
        self._stops: bool | None = None

    @property
    def requests(self) -> Any:
        """What may come next, as in `Rules.requests`."""
        if self._requests is None:
            self._requests = self._inputs.requests(self.history)
        return self._requests

    @property
    def stops(self) -> bool:
        """Whether the history is a whole input."""
        if self._stops is None:
            rules = self._inputs.rules
            self._stops = not self.requests if rules.nature else rules.may_stop(self.history)
        return self._stops

    @property
    def opt(self) -> Rational:
        """The offline optimum."""
        if self._opt is None:
            self._opt = self._inputs.offline.opt(self.reachable, self.history)
            if self._opt < 0 and not self._inputs.rules.nature:
                self._inputs.rules.require_ratios(self._opt, self.history)
        return self._opt

    def longer(self, request: Any) -> Node:
        """The history with one more request, merged with no other."""
        history = (*self.history, request)
        return Node(self._inputs, history, self._inputs.offline.after(self.reachable, history))

    def child(self, request: Any) -> Node:
        """The node after one more request."""
        if (child := self.children.get(request)) is None:
            child = self.children[request] = self._inputs.merged(self.longer(request))
        return child


class Inputs:
    """Makes the nodes, and tests `summary` wherever two histories share one."""

    def __init__(self, rules: Rules) -> None:
        self.rules, self.offline = rules, Offline(rules)
        self.merges = rules.has("summary")
        self._nodes: dict[Hashable, Node] = {}
        self._first: dict[Hashable, Node] = {}  # by summary alone
        self._twins, self._generator = 0, Random(0)
        self.root = self.merged(Node(self, (), self.offline.start))

    def __reduce__(self) -> tuple[Any, ...]:
        return Inputs, (self.rules,)

    def requests(self, history: History) -> Any:
        """What may come next, unless there seems to be no end."""
        offered = self.rules.requests(history)
        if offered and len(history) >= MAX_REQUESTS:
            flaw = (
                f"still offers requests after {MAX_REQUESTS:,}, the limit; the requests must end, "
                "so return [] once the history is long enough"
            )
            raise self.rules.fault("requests", (history,), flaw, history)
        return offered

    def merged(self, node: Node) -> Node:
        """The node that stands for this one."""
        if not self.merges:
            return node
        summary = self.rules.call("summary", node.history, node.history)
        if (first := self._first.setdefault(summary, node)) is not node:
            self._twins += 1
            if self._twins <= _ALL_TESTED or self._twins % _TESTED_EVERY == 0:
                self.require_alike(first, node)
            if self._twins <= _ALL_FOLLOWED or self._twins % _FOLLOWED_EVERY == 0:
                self._follow(first, node)
        # Only what is taken from `summary` can be wrong, so the length and the default optimum are not.
        return self._nodes.setdefault((summary, len(node.history), node.reachable), node)

    def require_alike(self, one: Node, other: Node, since: int = 0) -> None:
        """Insist that the class says the same of two histories that had one summary `since` steps ago."""
        if one.requests != other.requests and (self.rules.nature or {*one.requests} != {*other.requests}):
            raise self._untrue(one, other, since, "requests", one.requests, other.requests)
        if not (one.history and other.history):  # the empty history is no input, whatever the class says
            return
        if one.stops != other.stops:
            raise self._untrue(one, other, since, "may_stop", one.stops, other.stops)
        if one.stops and one.opt != other.opt:
            raise self._untrue(one, other, since, "opt", one.opt, other.opt)

    def _follow(self, one: Node, other: Node) -> None:
        since = 0
        while one.requests:
            checkpoint()
            request, since = self._generator.choice(list(one.requests)), since + 1
            one, other = one.longer(request), other.longer(request)
            self.require_alike(one, other, since)

    def _untrue(self, one: Node, other: Node, since: int, method: str, *replies: object) -> ProblemFault:
        histories = [node.history[: len(node.history) - since] for node in (one, other)]
        later = f" once both go on with {quoted(list(one.history[-since:]), 200)}" if since else ""
        first, second = (quoted(list(r) if isinstance(r, tuple) else r, 100) for r in replies)
        flaw = f"is the same for two histories, but `{method}` gives {first} and {second} for them{later}"
        return self.rules.fault("summary", (histories[1],), flaw, *histories)

    def path(self, history: History) -> list[int]:
        """Each request's place among those on offer. Unlike a history, it is JSON data."""
        path = []
        for length, request in enumerate(history):
            if request not in (offered := list(self.requests(before := history[:length]))):
                flaw = f"is shared with a history after which {quoted(request)} may come, but here it may not"
                raise self.rules.fault("summary", (before,), flaw, before)
            path.append(offered.index(request))
        return path

    def history_at(self, path: list[int]) -> History:
        """The history that has this path."""
        history: History = ()
        for place in path:
            history += (list(self.requests(history))[place],)
        return history

    def each(self) -> Iterator[History]:
        """Every input, shortest first. None is merged with another."""
        layer = [self.root]
        while layer:
            parents, layer = layer, []
            for parent in parents:
                for request in parent.requests:
                    checkpoint()
                    layer.append(node := parent.longer(request))
                    if node.stops:
                        yield node.history

    def draw(self, generator: Random) -> History:
        """A history that goes on as long as it can, with every request equally likely."""
        history: History = ()
        while offered := self.requests(history):
            checkpoint()
            history = (*history, generator.choice(list(offered)))
        return history

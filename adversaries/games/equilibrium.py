"""The exact value of a game in sequence form, by a double oracle.

A linear program is solved over some of the options and some of the terms. Each side's best response to
its solution then adds what was missing, until neither gains. Self-play picks the first options and terms.

Where many terms bind and no coarse distribution will do, each round costs nearly as much as the whole
program. That is then solved once, from the basis of an interior-point method.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor
from typing import Any, Protocol

from adversaries.games.program import program
from adversaries.games.responses import BestResponses
from adversaries.games.sequence_form import Decision, SequenceFormGame
from adversaries.games.solver import GameValue, HardCase
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import announce, checkpoint, progress, roughly
from lps.errors import LimitReached
from lps.exact.model import whole
from lps.fields import Json
from lps.numbers import exact_text, from_exact_text

WHOLE_UP_TO = 1_000  # decisions; so small a program is solved whole
_DENSE_FROM, _DENSE_PART = 150, 0.1  # how many terms the adversary must seem to need, and what part of all
_WORTH_ANNOUNCING = 20_000  # decisions
_ROUNDS = (8, 64, 256, 1024, 2048, 4096)  # of self-play, after each of which the bounds are taken
_CLOSE = 2e-4  # the gap at which self-play ends early
_COARSE = (1, 8, 64)  # greatest weights
_UNIT, _SHOWN = 10**15, 10**9  # denominators: of the hints, and of an enclosure


class Formulation(Protocol):
    """A problem's game in sequence form, with what its decisions and terms stand for."""

    game: SequenceFormGame

    def algorithm_row(self, decision: int, chances: list[Fraction]) -> list[Any]:
        """A decision with the chances of its options, as a certificate holds it."""

    def hard_case(self, term: int, chance: Fraction) -> HardCase:
        """The input that a term stands for."""


@dataclass(frozen=True)
class _Bounds:
    """Bounds on the value and, once they meet, both sides' strategies."""

    lower: Fraction
    upper: Fraction
    #: For each decision that is reached and does not always take its first option, the options' chances.
    chances: dict[int, list[Fraction]] = field(default_factory=dict)
    #: The adversary's distribution over the terms. It is empty where the value is 1.
    weights: dict[int, Fraction] = field(default_factory=dict)


def solve_sequence_form(formulate: Callable[[], Formulation], workers: Workers, question: Json) -> GameValue:
    """Build the game and solve it exactly. At a limit in either step, return the best bounds so far."""
    lower, upper = Fraction(0), Fraction(1)
    try:
        formulation = formulate()
        if (decisions := len(formulation.game.decisions)) > _WORTH_ANNOUNCING:
            announce(f"the game has {roughly(decisions)} decisions and {len(formulation.game.terms):,} cases")
        for found in _bounds(formulation.game, workers, {**question, "phase": "program"}):
            lower = max(lower, Fraction(floor(found.lower * _SHOWN), _SHOWN))
            upper = min(upper, Fraction(ceil(found.upper * _SHOWN), _SHOWN))
    except LimitReached as limit:
        return GameValue(lower=lower, upper=upper, stopped=str(limit))
    hard = tuple(formulation.hard_case(term, chance) for term, chance in found.weights.items())
    return GameValue(
        lower=found.lower,
        upper=found.upper,
        algorithm=[formulation.algorithm_row(index, chances) for index, chances in found.chances.items()],
        adversary=[case.row() for case in hard],
        distribution=hard,
    )


def _bounds(game: SequenceFormGame, workers: Workers, question: Json) -> Iterator[_Bounds]:
    """Bounds, and last the exact solution."""
    responses = BestResponses(game)
    allowed = [list(range(len(decision.options))) for decision in game.decisions]
    terms = list(range(len(game.terms)))
    upper, hardest = Fraction(1), [0] * len(terms)  # the best bound so far, and the weights that give it
    dense = False
    if terms and len(game.decisions) > WHOLE_UP_TO:
        from adversaries.games.selfplay import SelfPlay

        hints = SelfPlay(game)
        for rounds in _ROUNDS:
            hints.play(rounds)
            progress("rounds of self-play", rounds)
            lower = responses.to_shares(hints.shares(_UNIT), _UNIT)
            fine = responses.to_weights(hints.weights(_UNIT))[0]
            yield _Bounds(lower, fine)
            if hints.gap() < _CLOSE:
                break
        # Where many distributions are optimal, a coarse one often is, and the programs are slow to find one.
        for weights in map(hints.weights, _COARSE):
            if (bound := responses.to_weights(weights)[0]) < upper:
                upper, hardest = bound, weights
        if dense := fine < upper and hints.support() >= max(_DENSE_FROM, len(terms) * _DENSE_PART):
            allowed = list(map(_undominated, game.decisions))
        else:
            allowed, terms = hints.likely_options(), hints.likely_terms()
    while True:
        task = [allowed, terms, "interior"] if dense else [allowed, terms]
        [answer] = run_tasks(workers, question, _restricted_optimum, game, [task])
        value = from_exact_text(answer["value"])
        plan = {index: list(map(from_exact_text, texts)) for index, texts in answer["flows"]}
        values = _values(game, responses, plan)
        lower, before = min([Fraction(1), *values]), (allowed, terms)
        if value < upper:
            dual = {term: from_exact_text(y) for term, y in answer["weights"]}
            weights = whole(dual.get(term, 0) for term in range(len(values)))[0]
            bound, worths = responses.to_weights(weights)
            if bound < upper:
                upper, hardest = bound, weights
            if bound > value:
                allowed = list(map(_widened, allowed, worths))
        if lower == upper:
            chances = {i: [p / sum(row) for p in row] for i, row in plan.items() if any(row[1:])}
            total = sum(hardest)
            yield _Bounds(lower, upper, chances, {t: Fraction(w, total) for t, w in enumerate(hardest) if w})
            return
        yield _Bounds(lower, upper)
        terms = sorted({*terms, *(term for term, level in enumerate(values) if level < value)})
        if (allowed, terms) == before:
            raise RuntimeError("the bounds differ, yet neither side has a better response")


def _undominated(decision: Decision) -> list[int]:
    """The options, less each that earns nothing and leads where one that earns does."""
    paid = {after for after, tally in decision.options if tally is not None}
    return [o for o, (after, tally) in enumerate(decision.options) if tally is not None or after not in paid]


def _widened(options: list[int], worths: list[int]) -> list[int]:
    best = max(worths)
    return options if any(worths[o] == best for o in options) else sorted([*options, worths.index(best)])


def _values(
    game: SequenceFormGame, responses: BestResponses, plan: dict[int, list[Fraction]]
) -> list[Fraction]:
    """The value of every term under this realisation plan."""
    numerators, unit = whole(p for row in plan.values() for p in row)
    options = (option for index in plan for option in game.decisions[index].options)
    counted: dict[Any, int] = defaultdict(int)
    for option, numerator in zip(options, numerators, strict=True):
        counted[option.tally] += numerator
    return responses.values(counted, unit)


def _restricted_optimum(game: SequenceFormGame, task: list[Any]) -> Json:
    """The optimum over the given options and terms, with the dual and a realisation plan.

    The plan has the probability of each option, for the decisions that pay or choose.
    """
    from lps.exact import interior
    from lps.exact.lp import optimum_of

    (allowed, terms, *dense), reached, kept = task, {0}, {}
    for index, (state, ways, options) in enumerate(game.decisions):
        checkpoint()
        if state in reached:
            kept[index] = Decision(state, ways, tuple(options[option] for option in allowed[index]))
            reached.update(after for after, _ in kept[index].options if after is not None)
    model = program(SequenceFormGame(list(kept.values()), [game.terms[term] for term in terms]))
    best = optimum_of(model, proposer=interior.propose if dense else None)
    plan = []
    for place, (index, (state, _, options)) in enumerate(kept.items()):
        checkpoint()
        every = game.decisions[index].options
        if (reach := best.primal["reach", state]) and (allowed[index] != [0] or every[0].tally is not None):
            others = [best.primal["option", place, option] for option in range(1, len(options))]
            taken = dict(zip(allowed[index], (reach - sum(others), *others), strict=True))
            plan.append([index, [exact_text(taken.get(option, 0)) for option in range(len(every))]])
    weights = [[terms[term], exact_text(y)] for (kind, term), y in best.dual.items() if kind == "term"]
    return {"value": exact_text(best.value), "flows": plan, "weights": weights}

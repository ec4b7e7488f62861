"""The best ratio of any algorithm for a request-answer game, in each of its three forms."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from adversaries.games.equilibrium import solve_sequence_form
from adversaries.request_answer.examination import Examination, examine
from adversaries.request_answer.inputs import Inputs
from adversaries.request_answer.minimax import Minimax, exact, fast
from adversaries.request_answer.oblivious import HardInput, Oblivious
from adversaries.request_answer.policy import BackwardInduction
from adversaries.request_answer.ratios import ratio_at, shortfall
from adversaries.request_answer.rules import ProblemFault, Rules
from adversaries.request_answer.safety import Safety
from adversaries.request_answer.strategies import Strategy
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import seconds_left
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.numbers import exact_text, from_exact_text
from lps.recursion import deep_recursion

_MOST_HISTORIES, _MOST_IN_A_PROGRAM = 10**9, 10**6
_ADVICE = "make the problem smaller, or give its class a `summary`"


@dataclass(frozen=True, kw_only=True)
class Solution:
    """The best shortfall lies between `lower` and `upper`, which differ only if the work was `stopped`."""

    lower: Fraction
    upper: Fraction
    stopped: str | None = None
    algorithm: Strategy | None = None
    adversary: list[Any] | None = None  # rows of a certificate
    distribution: tuple[HardInput, ...] | None = None
    value: Fraction | None = None  # where nature draws: the expectations
    opt: Fraction | None = None
    trusted: tuple[str, ...] = ()

    def ratio(self, rules: Rules) -> Any:
        """value / opt. Raises `LimitReached` where a limit has left it unbounded."""
        if self.upper == 1 > self.lower:
            bound = ratio_at(rules.goal, self.lower, self.lower)
            raise LimitReached(f"{self.stopped}; so far, no algorithm has a better ratio than {bound}")
        return ratio_at(rules.goal, self.lower, self.upper)


def solve_game(
    rules: Rules, workers: Workers, question: Json, *, randomised: bool, strategies: bool
) -> Solution:
    """Without `strategies`, the algorithm is written out only if that costs little."""
    with deep_recursion():
        inputs = Inputs(rules)
        tested = examine(inputs)
        if rules.nature and randomised:
            raise InputError(f"--with randomised: nature draws in {rules.name}, so coins cannot help")
        if randomised:
            tested.require_within(
                _MOST_IN_A_PROGRAM, "the randomised game needs them all, so make it smaller"
            )
            solution = _randomised(inputs, workers, question)
            return replace(solution, trusted=tuple(hook for hook in tested.trusted if hook != "summary"))
        may_end_early = not rules.nature and (rules.has("safe_ratio") or seconds_left() is not None)
        if not (inputs.merges or may_end_early):
            tested.require_within(_MOST_HISTORIES, _ADVICE)
        solve = _against_nature if rules.nature else _deterministic
        return solve(inputs, workers, question, tested, strategies)


def no_input(rules: Rules) -> ProblemFault:
    """The error for a problem in which the adversary can never stop."""
    if rules.requests(()):
        return rules.fault("may_stop", ((),), "is false for every history, so there is no input")
    return rules.fault("requests", ((),), "offers no first request, so there is no input", ())


def _deterministic(
    inputs: Inputs, workers: Workers, question: Json, tested: Examination, strategies: bool
) -> Solution:
    rules, safety, lower, upper = inputs.rules, Safety(inputs), Fraction(0), Fraction(1)
    # A small problem needs no shortcut, so its answer and its certificate rest on less.
    minimax = Minimax(inputs, None if tested.whole else safety)
    trusted = tested.trusted + (() if tested.whole else safety.hooks)
    try:
        if tested.whole:
            safety.test_all()
        while lower < upper:
            # A low target is cheap to refute, so the targets creep up before they halve the range.
            target = min(2 * lower, (lower + upper) / 2)
            if (found := _bound(minimax, target, workers, question)) > target:
                lower = found
            else:
                upper = found
        if upper < 0 or (not upper and _bound(minimax, Fraction(-1), workers, question) < 0):
            raise no_input(rules)
        if lower > upper:
            raise rules.fault("safe_ratio", ((), rules.start), "promises too much, here or later", ())
        algorithm = minimax.algorithm(fast(upper)) if strategies or tested.whole else None
        adversary = minimax.adversary(fast(upper)) if strategies else None
    except LimitReached as limit:
        return Solution(lower=lower, upper=upper, stopped=str(limit), trusted=trusted)
    return Solution(lower=lower, upper=upper, algorithm=algorithm, adversary=adversary, trusted=trusted)


def _bound(minimax: Minimax, target: Fraction, workers: Workers, question: Json) -> Fraction:
    """`Minimax.bound` at the start, with a task for each first request."""
    tasks = [[exact_text(target), place] for place in range(len(minimax.inputs.root.requests))]
    worst = Fraction(-1)
    for found in run_tasks(workers, {**question, "phase": "minimax"}, _after_first_request, minimax, tasks):
        if (worst := max(worst, from_exact_text(found))) > target:
            break
    return worst


def _after_first_request(minimax: Minimax, task: list[Any]) -> str:
    root, good = minimax.inputs.root, fast(from_exact_text(task[0])).__ge__
    with deep_recursion():
        found = minimax.reply(root, minimax.rules.start, root.requests[task[1]], good)[0]
        if minimax.safety:
            minimax.safety.test_some()
    return exact_text(exact(found))


def _randomised(inputs: Inputs, workers: Workers, question: Json) -> Solution:
    game = Oblivious(inputs)
    if game.hopeless:
        rows = Strategy([[]], (), 0)  # any algorithm will do
        return Solution(lower=Fraction(1), upper=Fraction(1), algorithm=rows, adversary=[], distribution=())
    if not game.game.terms:
        raise no_input(inputs.rules)
    solved: Any = solve_sequence_form(lambda: game, workers, question)
    return Solution(
        lower=game.shortfall(solved.upper),
        upper=game.shortfall(solved.lower),
        stopped=solved.stopped,
        algorithm=None if solved.stopped else game.algorithm(solved.algorithm),
        adversary=solved.adversary,
        distribution=solved.distribution,
    )


def _against_nature(
    inputs: Inputs, workers: Workers, question: Json, tested: Examination, strategies: bool
) -> Solution:
    rules, induction, chances = inputs.rules, BackwardInduction(inputs), list(inputs.root.requests.values())
    if not chances:
        raise no_input(rules)
    tasks, value, opt = list(range(len(chances))), Fraction(0), Fraction(0)
    parts = run_tasks(workers, {**question, "phase": "induction"}, _after_first_draw, induction, tasks)
    for chance, (part_value, part_opt) in zip(chances, parts, strict=True):
        value, opt = value + chance * from_exact_text(part_value), opt + chance * from_exact_text(part_opt)
    rules.require_ratios(opt, ())
    best = shortfall(rules.goal, value, opt)
    algorithm = induction.algorithm() if strategies or tested.whole else None
    return Solution(lower=best, upper=best, algorithm=algorithm, value=value, opt=opt, trusted=tested.trusted)


def _after_first_draw(induction: BackwardInduction, place: int) -> list[str]:
    root = induction.inputs.root
    request = list(root.requests)[place]
    with deep_recursion():
        value = induction.reply(root, induction.rules.start, request)[0]
        return [exact_text(value), exact_text(induction.opt(root.child(request)))]

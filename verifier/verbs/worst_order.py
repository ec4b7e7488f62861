"""`worst-order`: the arrival order that hurts an algorithm most."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace

from adversaries import measures
from adversaries.play.exact import expect_as_played
from adversaries.play.fallback import did_not_replay
from adversaries.referees.choose import referee_for
from adversaries.search.findings import agree
from adversaries.search.objective import Objective
from adversaries.search.worst_order import find_worst_order
from lps.budget import grace, limits
from lps.errors import LimitReached
from lps.fields import count
from lps.numbers import between, ends
from lps.optima.answer import Optimum
from verifier.loading import load_instance
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row
from verifier.tables.decorator import tabulated
from verifier.verbs.played import (
    Played,
    algorithm_fields,
    offline_optimum,
    played,
    read_measure,
    refuse_options,
)

_REPLAY_SECONDS = 60  # the order was played within the limit once, so this is only a safety net
_RENUMBERED = (
    "the play depends on the order in which a set lists its elements, and is worst with them renumbered; "
    "the order is one of the instance shown here"
)


@dataclass(frozen=True, kw_only=True)
class WorstOrderResult(Played):
    """The answer of `worst_order`. It also has the fields of a `RunResult` up to `trusted`.

    Attributes
    ----------
    order : tuple of int
        The worst order found.
    complete, seed
        Whether every order is accounted for, and the seed of the local search.
    numbering : tuple of int, or None
        Where `instance` is the given one renumbered: the given numbers, in their new order.

    Examples
    --------
    >>> result = verifier.worst_order([{1}, {2}, {1}, {2}], "pbv.greedy")
    >>> verifier.run(result.instance, "pbv.greedy", order=result.order).value, result.complete
    (Fraction(1, 1), True)
    """

    verb = "worst-order"
    order: tuple[int, ...]
    complete: bool  # whether every order is accounted for
    seed: int
    #: Where `instance` is the given one renumbered: the given numbers, in their new order.
    numbering: tuple[int, ...] | None = None

    def rows(self) -> list[Row]:
        complete = "yes" if self.complete else f"no: this is the worst order found, with seed {self.seed}"
        return [
            *super().rows(),
            *([("instance", json.dumps(self.instance.to_json()))] if self.numbering else []),
            ("order", ",".join(map(str, self.order))),
            *self.trace_rows(),
            ("complete", complete),
        ]


@tabulated
def worst_order(
    instance: object,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
    problem: object = None,
    with_: Mapping[str, object] | None = None,
    measure: str | None = None,
    seed: int = 0,
    plain: bool = False,
    as_: str | None = None,
    format: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> WorstOrderResult:
    """The order of arrival with the worst expected value, fixed before the algorithm's coins are tossed.

    Parameters
    ----------
    instance, algorithm, set, problem, with_, plain, as_, format
        As in `run`.
    measure : str, optional
        For a problem with several measures, the one to make worst. The default is "probability".
    seed : int
        Seeds the local search over orders.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, the result has the worst order found.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.
    jobs : int
        The number of local processes that share the rows.

    Returns
    -------
    WorstOrderResult

    Examples
    --------
    >>> verifier.worst_order([{1}, {2}, {1}, {2}], "pbv.greedy").ratio
    Fraction(1, 2)
    """
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        measure, seed = read_measure(measure, player.problem, "probability"), count(seed, "seed", 0, None)
        if player.problem.user_defined:
            from verifier.own_problems import reading, searching

            refuse_options(player.problem, as_=as_, format=format)
            player, listed, note = reading.seated_at_list(player, instance, problem, with_)
            fields = {**algorithm_fields(player), "seed": seed}
            result = played(
                player,
                plain,
                lambda each: WorstOrderResult(**fields, **searching.worst_order(listed, each, seed)),
            )
            return replace(result, notes=(note, *result.notes))
        refuse_options(player.problem, problem=problem, with_=with_)
        loaded = load_instance(instance, problem=player.problem.name, as_=as_, format=format)
        referee_for(loaded.instance, player)  # a misfit is refused before the optimum is paid for
        best, open_opt = offline_optimum(loaded.instance, share=0.3)
        shift = int(player.problem.goal == "min" and best.lower == 0)
        result = played(
            player, plain, lambda each: _worst(Objective(loaded.instance, each, measure, shift), best, seed)
        )
    return replace(result, notes=(*loaded.notes, *result.notes), stopped=result.stopped or open_opt)


def _worst(objective: Objective, best: Optimum, seed: int) -> WorstOrderResult:
    player = objective.algorithm
    try:
        worst = find_worst_order(objective, seed)
    except LimitReached as limit:
        raise LimitReached(f"{limit}, before one order was played; `run --samples` can estimate") from None
    with grace(_REPLAY_SECONDS):
        if worst.numbering is not None:
            objective = objective.renumbered(worst.numbering)
            best = offline_optimum(objective.instance)[0]
        got = expect_as_played(objective.instance, player, worst.found.order, trace=True)
    problem, cost, replayed = player.problem, worst.found.cost, objective.of_play(got)
    value, opt = got.value if objective.is_share else cost, best.value
    if objective.terms is not None and got.selected is not None:
        opt = measures.least(objective.terms, got.selected)[1]
        value = between(*(end * opt for end in ends(cost)))
    if not agree(replayed, worst.found.cost):
        raise did_not_replay(
            player, f"got {worst.found.cost} on the order {list(worst.found.order)}", replayed
        )
    return WorstOrderResult(
        value=value,
        opt=opt,
        ratio=problem.ratio(
            cost if problem.goal == "min" and not objective.shift else problem.share(value, opt)
        ),
        order=worst.found.order,
        numbering=worst.numbering,
        complete=worst.stopped is None,
        seed=seed,
        **algorithm_fields(player),
        instance=objective.instance,
        solution=best.solution,
        measure=objective.measure,
        trace=got.trace,
        notes=(_RENUMBERED, *worst.notes) if worst.numbering else worst.notes,
        stopped=worst.stopped,
    )

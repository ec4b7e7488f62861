"""`worst-order`: the arrival order that hurts an algorithm most."""

from collections.abc import Mapping
from dataclasses import dataclass

from adversaries.play.exact import expect
from adversaries.referees import measures
from adversaries.referees.choose import referee_for
from adversaries.search.objective import Objective
from adversaries.search.worst_order import find_worst_order
from lps.budget import grace, limits
from lps.errors import LimitReached, RuleViolation
from lps.fields import count
from lps.numbers import between, ends, ratio
from verifier.files.load import load_instance
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row
from verifier.verbs.played import Played, parameter_texts, play_notes, read_measure, yardstick

_REPLAY_SECONDS = 60  # the order was played within the limit once, so this is only a safety net


@dataclass(frozen=True, kw_only=True)
class WorstOrderResult(Played):
    """The answer of `worst-order`."""

    verb = "worst-order"
    order: tuple[int, ...]
    complete: bool  # whether every order is accounted for
    seed: int

    def rows(self) -> list[Row]:
        complete = "yes" if self.complete else f"no: this is the worst order found, with seed {self.seed}"
        return [
            *super().rows(),
            ("order", ",".join(map(str, self.order))),
            *self.trace_rows(),
            ("complete", complete),
        ]


def worst_order(
    instance: object,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
    measure: str | None = None,
    seed: int = 0,
    as_: str | None = None,
    format: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> WorstOrderResult:
    """The order of least expected value, fixed before the algorithm's coins are tossed."""
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        loaded = load_instance(instance, problem=player.problem, as_=as_, format=format)
        referee_for(loaded.instance, player)  # a misfit is refused before the optimum is paid for
        measure = read_measure(measure, player.problem, "probability")
        objective = Objective(loaded.instance, player, measure)
        best, open_opt = yardstick(loaded.instance, share=0.3)
        try:
            worst = find_worst_order(objective, count(seed, "seed", 0, None))
        except LimitReached as limit:
            raise LimitReached(
                f"{limit}, before one order was played; `run --samples` can estimate"
            ) from None
        with grace(_REPLAY_SECONDS):
            got = expect(loaded.instance, player, worst.found.order, trace=True)
    value, opt, replayed = worst.found.cost, best.value, got.value
    if objective.terms is not None and got.selected is not None:
        term_value, opt = measures.least(objective.terms, got.selected)
        replayed, value = ratio(term_value, opt), between(*(end * opt for end in ends(worst.found.cost)))
    (low, high), (replayed_low, replayed_high) = ends(worst.found.cost), ends(replayed)
    if replayed_high < low or high < replayed_low:
        raise RuleViolation(
            f"{player.name} got {worst.found.cost} on the order {list(worst.found.order)}, "
            f"but {replayed} when it was played again; keep all state in the object's attributes"
        )
    return WorstOrderResult(
        value=value,
        opt=opt,
        ratio=ratio(value, opt),
        order=worst.found.order,
        complete=worst.stopped is None,
        seed=seed,
        algorithm=player.name,
        parameters=parameter_texts(player.parameters),
        knows=player.knows,
        instance=loaded.instance,
        solution=best.solution,
        measure=measure,
        trace=got.trace,
        notes=(*loaded.notes, *play_notes(player)),
        stopped=worst.stopped or open_opt,
    )

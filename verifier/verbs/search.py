"""`search`: the instance and order of a family that hurt an algorithm most."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from adversaries.algorithm import Algorithm
from adversaries.family import Family
from adversaries.instance import Instance
from adversaries.play.fallback import did_not_replay
from adversaries.problem import Problem
from adversaries.referees.trail import WEIGHTS
from adversaries.search import spaces
from adversaries.search.findings import Scorer, agree
from adversaries.search.worst_instance import Search
from adversaries.tasks.workers import Workers
from lps.budget import grace, limits, reporting
from lps.errors import InputError, LimitReached, quoted
from lps.fields import Json, count
from lps.functions.base import SetFunction
from lps.numbers import Certain, between, ends
from verifier import problems
from verifier.families.listed import Listed
from verifier.families.load import family as load_family
from verifier.loading import check_request, instance_of, load_matroid, load_matroid_with_notes
from verifier.problems.structures import NoInstance
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row, show_value
from verifier.tables.decorator import tabulated
from verifier.verbs.played import (
    Played,
    algorithm_fields,
    parameter_texts,
    played,
    read_measure,
    read_order,
    refuse_options,
    refuse_own_problem,
)
from verifier.verbs.run import exact_run

_SHRINK_SECONDS, _HURRIED_SHRINK_SECONDS, _REPLAY_SECONDS = 20, 1, 60
_REORDERED = (
    "the play depends on the order in which a set lists its elements. It is worse still where "
    "they do not arrive in the order of their numbers: see `reordered`, the worst such case"
)


@dataclass(frozen=True)
class Reordered:
    """A case that `run` replays only with its `order`, since renumbering it would change the play."""

    instance: Instance
    order: tuple[int, ...]
    ratio: Certain


@dataclass(frozen=True, kw_only=True)
class SearchResult(Played):
    """The answer of `search`. It also has the fields of a `RunResult` up to `trusted`.

    Attributes
    ----------
    instance, found : Instance
        The worst case, shrunk and in its worst order, so that `run` on it gives `ratio`; and the same before
        shrinking.
    family, cases, seed
        The family's name, the number of instances tried, and the seed of the local search.
    complete : bool
        Whether every member and order is accounted for.
    reordered : Reordered or None
        A still worse `instance`, `order` and `ratio`, where renumbering would change the play.
    order : "random" or None
        Set where that was asked for. `run` then needs it too.

    Examples
    --------
    >>> result = verifier.search("covers:2,4", "pbv.greedy")
    >>> verifier.run(result.instance, "pbv.greedy").ratio == result.ratio, result.complete
    (True, True)
    """

    verb = "search"
    family: str
    complete: bool  # whether every member and order is accounted for
    cases: int  # instances tried
    found: Instance  # before shrinking
    seed: int
    reordered: Reordered | None = None  # where that is worse than `instance`
    order: Literal["random"] | None = None  # where a random order was asked for

    def rows(self) -> list[Row]:
        complete = "yes" if self.complete else "no: see the note"
        if self.stopped:
            complete = f"no: this is the worst found, with seed {self.seed}"
        rows = [
            ("family", f"{self.family} ({self.cases:,} instances)"),
            *super().rows(),
            ("instance", json.dumps(self.instance.to_json())),
            *([("order", "random")] if self.order else []),
            *self.trace_rows(),
        ]
        if worse := self.reordered:
            case = f"ratio {show_value(worse.ratio)} with --order {','.join(map(str, worse.order))} on"
            rows.append(("reordered", f"{case}\n{json.dumps(worse.instance.to_json())}"))
        return [*rows, ("complete", complete)]


@tabulated
def search(
    family: Any,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
    with_: Mapping[str, object] | None = None,
    order: str | None = None,
    matroid: object = None,
    agents: int | None = None,
    rounds: int | None = None,
    measure: str | None = None,
    seed: int = 0,
    plain: bool = False,
    as_: str | None = None,
    format: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    resume: str | None = None,
) -> SearchResult:
    """The worst ratio of an algorithm over a family and all its orders; for secretary, all orders of values.

    Parameters
    ----------
    family : str, path, Family or list of functions
        As in `verifier.family`. One that is too large to list needs `seconds`, and gets a local search.
        Your own problem stands for all of its inputs.
    algorithm, set, with_, plain, as_, format
        As in `run`.
    order : {"worst", "random"}, optional
        With "random", each instance is scored by its mean over all orders. That is the default for secretary.
    matroid : optional
        The constraint, for disposal, assignment or ranksum.
    agents, rounds : int, optional
        How many there are, for assignment and for ranksum.
    measure, seed
        As in `worst_order`.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, the result has the worst case found.
    jobs, scheduler, resume
        The number of local processes; the address of a Dask cluster to use; a folder that keeps finished
        work, from which a later call goes on.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.

    Returns
    -------
    SearchResult

    Examples
    --------
    >>> verifier.search("covers:2,4", "pbv.greedy").ratio
    Fraction(1, 2)
    """
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        measure, seed = read_measure(measure, player.problem, "probability"), count(seed, "seed", 0, None)
        shuffled = _is_shuffled(order, player.problem)
        if player.problem.user_defined:
            refuse_options(
                player.problem, matroid=matroid, agents=agents, rounds=rounds, as_=as_, format=format
            )
            return _own(family, player, with_, shuffled, seed, plain, Workers(jobs, scheduler, resume))
        refuse_options(player.problem, with_=with_)
        refuse_own_problem(family, player)
        members = load_family(family, format=format, must_list=False)
        matroid, on_matroid = (None, ()) if matroid is None else load_matroid_with_notes(matroid)
        space, workers = (
            space_of(members, player.problem, as_=as_, matroid=matroid, agents=agents, rounds=rounds),
            Workers(jobs, scheduler, resume),
        )
        question = (
            {} if resume is None else _question(space, Scorer(player, measure, shuffled), as_, seed, plain)
        )

        def work(each: Algorithm) -> SearchResult:
            state = Search(space, Scorer(each, measure, shuffled), workers, question, seed)
            state.run()
            return _result(state, hurried=seconds is not None)

        result = played(player, plain, work)
    return replace(result, notes=(*members.notes, *on_matroid, *result.notes))


def _is_shuffled(order: str | None, problem: Problem[Any]) -> bool:
    if order not in (None, "worst", "random"):
        raise InputError(f"order {quoted(order)}: expected worst or random")
    if order == "worst" and problem.random_order:
        raise InputError(
            f"--order worst: {problem.name} has a random order; `worst-order` takes one instance"
        )
    return order == "random" or problem.random_order


def _own(
    source: object,
    player: Algorithm,
    with_: Mapping[str, object] | None,
    shuffled: bool,
    seed: int,
    plain: bool,
    workers: Workers,
) -> SearchResult:
    from verifier.own_problems import reading, searching

    player, problem = reading.seated(player, source, with_)
    fields = {**algorithm_fields(player), "seed": seed, "order": "random" if shuffled else None}

    def work(each: Algorithm) -> SearchResult:
        return SearchResult(**fields, **searching.search(problem, each, workers, seed, shuffled=shuffled))

    return played(player, plain, work)


def _result(state: Search, *, hurried: bool) -> SearchResult:
    scorer, totals, family = state.scorer, state.totals, state.space.family.name
    if (found := totals.worst) is None:
        if state.stopped and not totals.misfit:
            raise LimitReached(f"{state.stopped}, before one instance was played")
        raise InputError(totals.misfit or f"no member of {family} has a rank above 0")
    with grace(_HURRIED_SHRINK_SECONDS if state.stopped or hurried else _SHRINK_SECONDS), reporting(None):
        smallest = scorer.shrunk(found, state.space) if found.upper < 1 else found
    problem, instance = scorer.algorithm.problem, smallest.instance
    with grace(_REPLAY_SECONDS):
        order = read_order(None, instance.size, shuffled=scorer.shuffled)
        replay: Any = exact_run(instance, scorer.algorithm, order, scorer.measure)
    share = replay.ratio if problem.goal == "max" else problem.share(replay.value, replay.opt)
    if not agree(share, smallest.ratio):
        finding = f"had the ratio {problem.ratio(smallest.ratio)} on {json.dumps(instance.to_json())}"
        raise did_not_replay(scorer.algorithm, finding, replay.ratio)
    reordered = (
        totals.reordered if totals.reordered and totals.reordered.upper < ends(found.ratio)[0] else None
    )
    gaps = [_REORDERED] if reordered else []
    if found.upper > 0 and (
        gap := problem.untried(scorer.measure, read_numbers=bool(totals.looked_at & WEIGHTS))
    ):
        gaps.append(gap)
    low, high = ends(share)
    if (
        state.stopped is None and not reordered
    ):  # another instance may be worse by less than an enclosure's width
        low = min(low, totals.floor)
    return SearchResult(
        ratio=problem.ratio(between(low, high)),
        value=replay.value,
        opt=replay.opt,
        instance=smallest.instance,
        complete=state.stopped is None and not gaps,
        family=family,
        cases=totals.cases,
        found=found.instance,
        reordered=Reordered(reordered.instance, reordered.order or (), problem.ratio(reordered.ratio))
        if reordered
        else None,
        seed=state.seed,
        **algorithm_fields(scorer.algorithm),
        order="random" if scorer.shuffled != problem.random_order else None,
        solution=replay.solution,
        measure=scorer.measure,
        trace=replay.trace,
        notes=(*gaps, *state.notes),
        stopped=state.stopped,
    )


def _question(space: spaces.Space, scorer: Scorer, as_: str | None, seed: int, plain: bool) -> Json:
    """All that the answer depends on, apart from the algorithm's code."""
    family, matroid = space.family, getattr(space, "matroid", None)
    return {
        "verb": "search",
        "family": family.name,
        "members": [member.to_json() for member in family] if isinstance(family, Listed) else None,
        "algorithm": scorer.algorithm.name,
        "parameters": parameter_texts(scorer.algorithm.parameters),
        "matroid": matroid and matroid.to_json(),
        "arity": space.arity,
        "measure": scorer.measure,
        "as": as_,
        "seed": seed,
        **({"plain": True} if plain else {}),
        **({"order": "random"} if scorer.shuffled != scorer.algorithm.problem.random_order else {}),
    }


def space_of(family: Family, problem: Problem[Any], **options: Any) -> spaces.Space:
    """The instances of a problem that a family makes. An option that does not apply is an error."""
    check_request(problem.name, options.get("as_"))
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in problem.search_options:
            having = " and ".join(other.name for other in problems.every() if name in other.search_options)
            raise InputError(f"--{name.rstrip('_')} is for {having}, but the problem here is {problem.name}")
    if "matroid" in given:
        given["matroid"] = load_matroid(given["matroid"])
    return problem.space(family, **given) or spaces.MemberSpace(
        family, partial(_from_member, problem.name, given.get("as_"))
    )


def _from_member(problem: str, as_: str | None, member: SetFunction) -> Instance | None:
    try:
        return instance_of(member, problem, as_)
    except NoInstance:
        return None

"""`search`: the instance and order of a family that hurt an algorithm most."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.families.base import Family
from adversaries.families.listed import Listed
from adversaries.play.fallback import did_not_replay
from adversaries.referees.trail import WEIGHTS
from adversaries.search import spaces
from adversaries.search.findings import Judge, agree
from adversaries.search.worst_instance import Search
from adversaries.tasks.workers import Workers
from lps.budget import grace, limits, reporting
from lps.errors import InputError, LimitReached
from lps.fields import Json, count
from lps.functions.base import SetFunction
from lps.numbers import Certain, between, ends
from lps.problems.instances import Instance
from verifier import families
from verifier.files.load import load_matroid
from verifier.files.posing import RankZero, check_request, matroid_of, pose
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row, show_value
from verifier.verbs.played import Played, parameter_texts, played, read_measure, read_order
from verifier.verbs.run import exact_run

_SHRINK_SECONDS, _HURRIED_SHRINK_SECONDS, _REPLAY_SECONDS = 20, 1, 60
_READS_WEIGHTS = "the algorithm reads weights, and only m, m-1, ..., 1 were tried; others may be worse"
_UTILITY = (
    "only the weights m, m-1, ..., 1 were tried; --measure ordinal is the worst utility over all weights"
)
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
    """The answer of `search`. `instance` is shrunk and in its worst order, so `run` on it gives `ratio`."""

    verb = "search"
    family: str
    complete: bool  # whether every member and order is accounted for
    cases: int  # instances tried
    found: Instance  # before shrinking
    seed: int
    reordered: Reordered | None = None  # where that is worse than `instance`

    def rows(self) -> list[Row]:
        complete = "yes" if self.complete else "no: see the note"
        if self.stopped:
            complete = f"no: this is the worst found, with seed {self.seed}"
        rows = [
            ("family", f"{self.family} ({self.cases:,} instances)"),
            *super().rows(),
            ("instance", json.dumps(self.instance.to_json())),
            *self.trace_rows(),
        ]
        if worse := self.reordered:
            case = f"ratio {show_value(worse.ratio)} with --order {','.join(map(str, worse.order))} on"
            rows.append(("reordered", f"{case}\n{json.dumps(worse.instance.to_json())}"))
        return [*rows, ("complete", complete)]


def search(
    family: Any,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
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
    """The least ratio over a family and all its orders; for secretary, all orders of values.

    A family that is too large to list needs `seconds`, and gets a seeded local search. With `plain`, every
    order is played to its end by live objects, and nothing is merged or cut.
    """
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        measure, seed = read_measure(measure, player.problem, "probability"), count(seed, "seed", 0, None)
        members = families.family(family, format=format, must_list=False)
        space, workers = (
            space_of(members, player.problem, matroid, agents, rounds, as_),
            Workers(jobs, scheduler, resume),
        )
        question = {} if resume is None else _question(space, Judge(player, measure), as_, seed, plain)

        def work(each: Algorithm) -> SearchResult:
            state = Search(space, Judge(each, measure), workers, question, seed)
            state.run()
            return _result(state, hurried=seconds is not None)

        result = played(player, plain, work)
    return replace(result, notes=(*members.notes, *result.notes))


def _result(state: Search, *, hurried: bool) -> SearchResult:
    judge, totals, family = state.judge, state.totals, state.space.family.name
    if (found := totals.worst) is None:
        if state.stopped and not totals.misfit:
            raise LimitReached(f"{state.stopped}, before one instance was played")
        raise InputError(totals.misfit or f"no member of {family} has a rank above 0")
    with grace(_HURRIED_SHRINK_SECONDS if state.stopped or hurried else _SHRINK_SECONDS), reporting(None):
        smallest = judge.shrunk(found, state.space) if found.upper < 1 else found
    with grace(_REPLAY_SECONDS):
        replay: Any = exact_run(
            smallest.instance, judge.algorithm, read_order(None, smallest.instance), judge.measure
        )
    if not agree(replay.ratio, smallest.ratio):
        finding = f"had the ratio {smallest.ratio} on {json.dumps(smallest.instance.to_json())}"
        raise did_not_replay(judge.algorithm, finding, replay.ratio)
    reordered = (
        totals.reordered if totals.reordered and totals.reordered.upper < ends(found.ratio)[0] else None
    )
    gaps = [_REORDERED] if reordered else []
    if state.weights_matter and found.upper > 0:
        gaps.append(_READS_WEIGHTS if totals.looked_at & WEIGHTS else _UTILITY)
    low, high = ends(replay.ratio)
    if (
        state.stopped is None and not reordered
    ):  # another instance may be worse by less than an enclosure's width
        low = min(low, totals.floor)
    return SearchResult(
        ratio=between(low, high),
        value=replay.value,
        opt=replay.opt,
        instance=smallest.instance,
        complete=state.stopped is None and not gaps,
        family=family,
        cases=totals.cases,
        found=found.instance,
        reordered=Reordered(reordered.instance, reordered.order or (), reordered.ratio)
        if reordered
        else None,
        seed=state.seed,
        algorithm=judge.algorithm.name,
        parameters=parameter_texts(judge.algorithm.parameters),
        knows=judge.algorithm.knows,
        solution=replay.solution,
        measure=judge.measure,
        trace=replay.trace,
        notes=(*gaps, *state.notes),
        stopped=state.stopped,
    )


def _question(space: spaces.Space, judge: Judge, as_: str | None, seed: int, plain: bool) -> Json:
    """All that the answer depends on, apart from the algorithm's code."""
    family, matroid = space.family, getattr(space, "matroid", None)
    return {
        "verb": "search",
        "family": family.name,
        "members": [member.to_json() for member in family] if isinstance(family, Listed) else None,
        "algorithm": judge.algorithm.name,
        "parameters": parameter_texts(judge.algorithm.parameters),
        "matroid": matroid and matroid.to_json(),
        "arity": space.arity,
        "measure": judge.measure,
        "as": as_,
        "seed": seed,
        **({"plain": True} if plain else {}),
    }


def space_of(
    family: Family, problem: str, matroid: object, agents: int | None, rounds: int | None, as_: str | None
) -> spaces.Space:
    """The instances of a problem that a family makes. An option that does not apply is an error."""
    check_request(problem, as_)
    options = {
        "--as": (as_, ["packing", "secretary"]),
        "--matroid": (matroid, ["disposal", "assignment", "ranksum"]),
        "--agents": (agents, ["assignment"]),
        "--rounds": (rounds, ["ranksum"]),
    }
    for flag, (value, problems) in options.items():
        if value is not None and problem not in problems:
            raise InputError(f"{flag} is for {' and '.join(problems)}, but the problem here is {problem}")
    if problem in ("packing", "secretary"):
        kind = spaces.PackingSpace if problem == "packing" else spaces.SecretarySpace
        return kind(family, partial(_posed, problem, as_))
    constraint = None if matroid is None else load_matroid(matroid)
    if problem == "ranksum":
        return spaces.RankSumSpace(
            family, matroid_of, constraint, count(2 if rounds is None else rounds, "rounds", 1, 1000)
        )
    if constraint is None:
        raise InputError(
            f"{problem} needs a constraint, such as --matroid uniform:{max(family.sizes[-1], 1)},1"
        )
    if problem == "disposal":
        return spaces.DisposalSpace(family, constraint)
    return spaces.AssignmentSpace(
        family, constraint, count(2 if agents is None else agents, "agents", 1, 100)
    )


def _posed(problem: str, as_: str | None, member: SetFunction) -> Instance | None:
    try:
        return pose(member, problem, as_)
    except RankZero:
        return None

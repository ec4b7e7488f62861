"""`search`: the instance and order of a family that hurt an algorithm most."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from adversaries.families.base import Family
from adversaries.families.listed import Listed
from adversaries.search import spaces
from adversaries.search.findings import Judge
from adversaries.search.worst_instance import Search
from adversaries.tasks.workers import Workers
from lps.budget import grace, limits, reporting
from lps.errors import InputError, LimitReached, RuleViolation
from lps.fields import Json, count
from lps.functions.base import SetFunction
from lps.numbers import Enclosure, between, ends
from lps.problems.instances import Instance
from verifier import families
from verifier.files.load import load_matroid
from verifier.files.posing import RankZero, check_request, matroid_of, pose
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row
from verifier.verbs.played import Played, parameter_texts, read_measure
from verifier.verbs.run import run

_SHRINK_SECONDS, _HURRIED_SHRINK_SECONDS, _REPLAY_SECONDS = 20, 1, 60


@dataclass(frozen=True, kw_only=True)
class SearchResult(Played):
    """The answer of `search`. `instance` is shrunk and in its worst order, so `run` on it gives `ratio`."""

    verb = "search"
    family: str
    complete: bool  # whether every member and order is accounted for
    cases: int  # instances tried
    found: Instance  # before shrinking
    seed: int

    def rows(self) -> list[Row]:
        complete = "yes" if self.complete else f"no: this is the worst found, with seed {self.seed}"
        return [
            ("family", f"{self.family} ({self.cases:,} instances)"),
            *super().rows(),
            ("instance", json.dumps(self.instance.to_json())),
            *self.trace_rows(),
            ("complete", complete),
        ]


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
    as_: str | None = None,
    format: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    resume: str | None = None,
) -> SearchResult:
    """The least ratio over a family and all its orders; for secretary, all orders of values.

    A family that is too large to list needs `seconds`, and gets a seeded local search.
    """
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        judge = Judge(player, read_measure(measure, player.problem, "probability"))
        members = families.family(family, format=format, must_list=False)
        space = space_of(members, player.problem, matroid, agents, rounds, as_)
        question = {} if resume is None else _question(space, judge, as_, seed)
        state = Search(space, judge, Workers(jobs, scheduler, resume), question, count(seed, "seed", 0, None))
        state.run()
        if state.worst is None:
            if state.stopped and not state.misfit:
                raise LimitReached(f"{state.stopped}, before one instance was played")
            raise InputError(state.misfit or f"no member of {members.name} has a rank above 0")
        with grace(_HURRIED_SHRINK_SECONDS if state.stopped or seconds else _SHRINK_SECONDS), reporting(None):
            smallest = judge.shrunk(state.worst) if state.worst.upper < 1 else state.worst
        with grace(_REPLAY_SECONDS):
            replay: Any = run(smallest.instance, player, measure=judge.measure)
    if ends(replay.ratio)[0] > smallest.upper or ends(replay.ratio)[1] < ends(smallest.ratio)[0]:
        raise RuleViolation(
            f"{player.name} had the ratio {smallest.ratio} on {json.dumps(smallest.instance.to_json())}, but "
            f"{replay.ratio} when it was played again; keep all state in the object's attributes"
        )
    if state.stopped is None and (isinstance(replay.ratio, Enclosure) or state.floor < smallest.upper):
        # Another instance may be worse by less than the width of an enclosure.
        replay = replace(
            replay, ratio=between(min(state.floor, ends(replay.ratio)[0]), ends(replay.ratio)[1])
        )
    notes = [*members.notes, *replay.notes]
    if state.skipped:
        notes.append(
            f"{state.skipped:,} instances do not suit the algorithm and were skipped: {state.misfit}"
        )
    if judge.reads_weights and state.stopped is None:
        notes.append(
            "the weights tried were m, m-1, ..., 1; --measure ordinal is the worst utility over all weights"
        )
    if state.relabel:
        notes.append(
            "the algorithm depends on the order in which sets iterate, so orders were listed one by one"
        )
    return SearchResult(
        ratio=replay.ratio,
        value=replay.value,
        opt=replay.opt,
        instance=smallest.instance,
        complete=state.stopped is None,
        family=members.name,
        cases=state.cases,
        found=state.worst.instance,
        seed=seed,
        algorithm=player.name,
        parameters=parameter_texts(player.parameters),
        knows=player.knows,
        solution=replay.solution,
        measure=judge.measure,
        trace=replay.trace,
        notes=tuple(notes),
        stopped=state.stopped,
    )


def _question(space: spaces.Space, judge: Judge, as_: str | None, seed: int) -> Json:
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

"""`attack`: what an adaptive adversary forces."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from adversaries.attack.adversary import Adversary, BestReply
from adversaries.attack.duel import Duel, against_algorithm, against_replies
from adversaries.problem import Problem
from adversaries.referees.base import Referee, Step
from lps.budget import limits
from lps.errors import InputError, LimitReached, RuleViolation
from lps.fields import Json
from lps.numbers import exact_text
from verifier.registry import AlgorithmSource, resolve, resolve_adversary
from verifier.results import Row
from verifier.tables.decorator import tabulated
from verifier.verbs.played import Played, parameter_texts

_TRACED = 500  # a longer trace would be most of the result


@dataclass(frozen=True, kw_only=True)
class AttackResult(Played):
    """The answer of `attack`. It also has the fields of a `RunResult` up to `trace`.

    Attributes
    ----------
    instance : Instance
        What was sent.
    adversary, adversary_parameters
        The adversary's name, and its parameters as text.
    statement : str or None
        For "any": what the checker confirmed about all algorithms.

    Examples
    --------
    >>> result = verifier.attack("pbv.min-frequency", "pbv.greedy", with_={"n": 4})
    >>> verifier.run(result.instance, "pbv.greedy").value == result.value
    True
    """

    verb = "attack"
    adversary: str
    adversary_parameters: dict[str, str]
    statement: str | None = None  # for `any`: what the checker confirmed about all replies

    def rows(self) -> list[Row]:
        settings = "".join(f" {key}={value}" for key, value in self.adversary_parameters.items())
        sent = ("sent", f"{self.instance.size:,} elements (--json has the instance)")
        rows = [("adversary", self.adversary + settings), *super().rows(), sent, *self.trace_rows()]
        return [*rows, ("proved", self.statement)] if self.statement else rows


@tabulated
def attack(
    adversary: str | type[Any],
    algorithm: AlgorithmSource,
    *,
    with_: Mapping[str, object] | None = None,
    set: Mapping[str, object] | None = None,
    certificate: str | os.PathLike[str] | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> AttackResult:
    """Play an adaptive adversary, which sees each move before it sends the next element.

    Parameters
    ----------
    adversary : str or class
        A built-in's name, "FILE.py:Class", or a class with a `problem` and a method `play(arena)`.
    algorithm : str or class
        A deterministic algorithm, as in `run`; or "any", for the best response to this adversary.
    with_, set : dict, optional
        The parameters of the adversary, and of the algorithm.
    certificate : path, optional
        A file for a proof that `recheck` confirms.
    seconds, memory : optional
        Limits, in seconds and bytes.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.
    jobs : int
        The number of local processes that share the rows.

    Returns
    -------
    AttackResult

    Examples
    --------
    >>> verifier.attack("pbv.min-frequency", "pbv.greedy", with_={"n": 4}).ratio
    Fraction(1, 3)
    """
    with limits(seconds, memory):
        attacker = resolve_adversary(adversary, with_)
        attacker.call(lambda _: None)  # bad parameters are refused before anything is played
        if certificate is not None:
            from verifier.checker.discovery import require_checker

            require_checker(attacker.problem.name, "attack")
        player, argument, statement = None, None, None
        if algorithm != "any":
            player = resolve(algorithm, set)
            duel = against_algorithm(attacker, player)
        elif set:
            raise InputError("--set has no effect with --algorithm any")
        else:
            duel, argument, statement = _best_reply(attacker)
        if certificate is not None:
            _certify(certificate, attacker.problem, duel, argument)
    return AttackResult(
        value=duel.value,
        opt=duel.optimum.value,
        ratio=attacker.problem.ratio(duel.share),
        instance=duel.instance,
        solution=duel.optimum.solution,
        trace=_trace(attacker.problem.referee(duel.instance), duel)
        if duel.instance.size <= _TRACED
        else None,
        algorithm=player.name if player else "any",
        parameters=parameter_texts(player.parameters) if player else {},
        knows=player.knows if player else (),
        adversary=attacker.name,
        adversary_parameters=parameter_texts(attacker.parameters),
        statement=statement,
        stopped=duel.stopped,
    )


def _best_reply(attacker: Adversary) -> tuple[Duel, Json, str]:
    """The reply is played and the argument is checked, so neither is taken on the adversary's word."""
    from verifier.checker.attack import argued_bound
    from verifier.checker.discovery import can_check

    reply: BestReply
    if hasattr(attacker.cls, "best_reply"):
        reply = attacker.call(lambda adversary: adversary.best_reply())
    else:
        from adversaries.attack.minimax import best_reply

        if not can_check(name := attacker.problem.name, "any"):
            raise InputError(f"--algorithm any: {name} has no checker for game trees")
        reply = best_reply(attacker)
    duel = against_replies(attacker, reply.moves)
    if duel.stopped:
        raise LimitReached(duel.stopped)
    limit, statement = argued_bound(reply.argument)
    if duel.share != limit:
        raise RuleViolation(
            f"{attacker.name}: its best reply gets {duel.share}, but its argument gives {limit}"
        )
    return duel, reply.argument, statement


def _trace(referee: Referee[Any], duel: Duel) -> tuple[Step, ...]:
    state, steps = referee.empty, []
    for arrival, move in enumerate(duel.moves):
        before, state = state, state if move is None else referee.apply(state, arrival, move)
        score: Any = referee.score(state)
        steps.append(replace(referee.step(arrival, move, before, state, int), value=Fraction(score)))
    return tuple(steps)


def _certify(path: str | os.PathLike[str], problem: Problem[Any], duel: Duel, argument: Json | None) -> None:
    from verifier.certify import claim
    from verifier.checker.certificates import write_certificate

    instance, best = duel.instance, duel.optimum
    if best.proof == "solver":
        best = max(
            best, problem.optimum(instance, certify=True), key=lambda found: found.proof == "certificate"
        )
    content = {
        "instance": instance.to_json(),
        "moves": list(map(problem.referee(instance).move_json, duel.moves)),
        "value": exact_text(duel.value),
        "optimum": claim(best),
    }
    write_certificate(path, "attack", content if argument is None else {**content, "argument": argument})

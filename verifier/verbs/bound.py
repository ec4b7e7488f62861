"""`bound`: an algorithm's worst ratio over all submodular functions on one matroid."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from adversaries.algorithm import Algorithm
from adversaries.bounds.certificate import certified
from adversaries.bounds.classes import CLASSES
from adversaries.bounds.export import export_bound
from adversaries.bounds.leaves import NEAR
from adversaries.bounds.orders import distinct_orders
from adversaries.bounds.paths import table_of
from adversaries.bounds.tree import Question
from adversaries.bounds.worst_case import Findings, worst_case
from adversaries.play.exact import expect_as_played
from adversaries.tasks.workers import Workers
from lps.budget import grace, limits
from lps.errors import InputError, LimitReached, RuleViolation, quoted, suggestion
from lps.fields import Json
from lps.functions.base import Matroid
from lps.functions.table import Table
from lps.limits import at_most
from lps.numbers import Certain, between, ends, exact_text, ratio
from lps.smtlib import check_target
from verifier import problems
from verifier.checker.certificates import write_certificate
from verifier.loading import load_matroid_with_notes
from verifier.problems.disposal.instance import Disposal
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Result, Row, show_list, show_ratio, show_value
from verifier.tables.decorator import tabulated
from verifier.verbs.played import Order, parameter_texts, played, read_order

MAX_SIZE = 10  # there are 2^m unknowns, and commonly about 4^m leaves
_REPLAY_SECONDS, _LAST_SECONDS = 1, 3600
_SEES_NUMBERS = (
    "the algorithm depends on the order in which a set lists its members. Here that is arrival order; "
    "under `run --order` it is not, and the ratio there may be lower"
)


@dataclass(frozen=True, kw_only=True)
class BoundResult(Result):
    """The answer of `bound`.

    Attributes
    ----------
    ratio, attained
        The infimum, and whether some function attains it, or None where that is not known.
    instance, instance_ratio
        A worst or nearly worst `Disposal` instance, numbered by arrival, and what `run` gives on it.
    order : tuple of int
        The elements of the matroid as given, in the order of `instance`.
    algorithm, parameters, knows, over
        The algorithm, as in `RunResult`, and the class of functions.
    proof, leaves, steps
        "certificate" or "none"; the number of leaves in the tree of the algorithm's comparisons; and the
        proof for the worst leaf, in words.

    Examples
    --------
    >>> result = verifier.bound("uniform:2,1", "chjkt.general")
    >>> result.ratio <= result.instance_ratio, result.proof
    (True, 'certificate')
    """

    verb = "bound"
    ratio: Certain
    attained: bool | None
    instance: Disposal  # renumbered in arrival order
    instance_ratio: Fraction | None = None  # what `run` gives on it
    proof: Literal["certificate", "none"]
    algorithm: str
    parameters: dict[str, str]
    knows: tuple[str, ...]
    over: str
    order: tuple[int, ...]  # the elements of the matroid as given, in the order of `instance`
    leaves: int
    steps: tuple[str, ...]  # the proof for the worst leaf

    def rows(self) -> list[Row]:
        settings = "".join(f" {key}={value}" for key, value in self.parameters.items())
        rows = [("algorithm", self.algorithm + settings)]
        if self.knows:
            rows.append(("knows", ", ".join(self.knows)))
        rows += [("over", CLASSES[self.over].description), ("ratio", show_ratio(self.ratio))]
        rows.append(("attained", "not known" if self.attained is None else "yes" if self.attained else "no"))
        if self.order != tuple(range(len(self.order))):
            rows.append(("order", f"{show_list(self.order)}, renumbered from 0 below"))
        if self.instance_ratio is not None:
            values = (exact_text(self.instance.function.evaluate(m)) for m in range(1 << self.instance.size))
            table = f"f by bit mask: {show_list(values, 32)}"
            rows.append(("instance", f"{table}\nratio {show_value(self.instance_ratio)}"))
        rows += [("leaves", f"{self.leaves:,}"), ("proof", self.proof)]
        return [*rows, ("worst leaf", "\n".join(self.steps))] if self.steps else rows


@tabulated
def bound(
    matroid: object,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
    over: str = "monotone",
    order: Literal["any"] | Order = None,
    format: str | None = None,
    certificate: str | os.PathLike[str] | None = None,
    export: str | os.PathLike[str] | None = None,
    seconds: float | None = None,
    memory: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    resume: str | None = None,
) -> BoundResult:
    """The infimum of a disposal algorithm's ratio on one matroid, over every function of a class.

    Parameters
    ----------
    matroid, format
        A matroid, a file or a catalogue name; and the file's format, as in `load`.
    algorithm, set
        As in `run`.
    over : {"monotone", "coverage", "additive", "submodular"}
        The class of functions. Those of the last need not be monotone.
    order : "given", "any" or sequence of int, optional
        "any" is the worst of all orders of arrival.
    certificate : path, optional
        A file for a proof that `recheck` confirms.
    export : path, optional
        A file FILE.smt2 for the negated bound in SMT-LIB. A solver's `unsat` confirms the bound.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, the ratio is an enclosure from 0 up to the worst case found.
    jobs, scheduler, resume
        As in `search`.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.

    Returns
    -------
    BoundResult

    Examples
    --------
    >>> verifier.bound("uniform:3,1", "chjkt.general").ratio
    Fraction(2, 7)
    """
    if not isinstance(over, str) or over not in CLASSES:
        raise InputError(f"--over {quoted(over)}: unknown class{suggestion(str(over), CLASSES)}")
    check_target(export)
    files = [name for name, path in (("certificate", certificate), ("export", export)) if path is not None]
    workers = Workers(jobs, scheduler, resume)
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        constraint, read = load_matroid_with_notes(matroid, format=format)
        if player.problem.from_function(constraint, constraint) is None:
            having = " or ".join(
                other.name for other in problems.every() if other.from_function(constraint, constraint)
            )
            raise InputError(
                f"bound needs an algorithm for {having}, but {player.name} plays {player.problem.name}"
            )
        at_most(constraint.size, MAX_SIZE, "elements", "bound")
        every = isinstance(order, str) and order == "any"
        orders = distinct_orders(constraint, player.knows) if every else [_one_order(constraint, order)]
        renumbered = every or orders[0] != tuple(range(constraint.size))
        matroids = tuple(map(constraint.select, orders))
        subject: Json = {
            "algorithm": player.name,
            "parameters": parameter_texts(player.parameters),
            "matroid": constraint.to_json(),
            "over": over,
            "orders": "any" if every else "listed",
        }

        def work(each: Algorithm) -> BoundResult:
            question = Question(each, matroids, over, bool(files), renumbered)
            identity = {"verb": "bound", **subject, "order": list(orders[0]), "certify": question.certify}
            found = worst_case(
                question, workers, identity if each.plain is None else {**identity, "phase": "plain"}
            )
            with grace(_LAST_SECONDS):  # the tree is done, or has stopped already
                result = _result(question, found, orders)
                if found.stopped:
                    unwritten = (f"no {name} was written, because the tree is not finished" for name in files)
                    return replace(result, notes=(*result.notes, *unwritten))
                if found.proof:
                    content = {**subject, **certified(found, found.proof, orders)}
                    if certificate is not None:
                        write_certificate(certificate, "bound", content)
                    if export is not None:
                        export_bound(export, content, matroids)
            return result

        answer = played(player, False, work)
    return replace(answer, notes=(*read, *answer.notes))


def _result(question: Question, found: Findings, orders: list[tuple[int, ...]]) -> BoundResult:
    worst, player, matroid = found.worst, question.algorithm, question.matroids[found.worst.tree]
    instance: Any = player.problem.from_function(Table(table_of(worst.witness, matroid.size).values), matroid)
    notes = [_SEES_NUMBERS] if found.sees_numbers else []
    if not found.stopped and found.floor < worst.ratio:
        notes.append("the ratio is an enclosure, because the algorithm compares with an irrational constant")
    return BoundResult(
        ratio=between(found.floor, worst.ratio),
        attained=found.attained,
        instance=instance,
        instance_ratio=_replayed(instance, question, found),
        proof="none" if found.stopped else "certificate",
        algorithm=player.name,
        parameters=parameter_texts(player.parameters),
        knows=player.knows,
        over=question.over,
        order=orders[worst.tree],
        leaves=found.leaves,
        steps=worst.steps,
        notes=tuple(notes),
        stopped=found.stopped,
    )


def _one_order(matroid: Matroid, order: Order) -> tuple[int, ...]:
    if isinstance(order, str) and order != "given" and not order.strip()[:1].isdigit():
        raise InputError(f"order {quoted(order)}: expected given, any or a list such as 2,0,1")
    return read_order(order, matroid.size) or ()


def _replayed(instance: Disposal, question: Question, found: Findings) -> Fraction | None:
    """The ratio that `run` gives on the instance, which must be what the tree says. None if time is up."""
    if found.stopped and found.worst.ratio == 1:
        return None
    try:
        with grace(_REPLAY_SECONDS) if found.stopped else limits():
            value = expect_as_played(instance, question.algorithm, range(instance.size)).value
    except LimitReached:
        if found.stopped:
            return None
        raise
    independent = filter(instance.matroid.independent_mask, range(1 << instance.size))
    real = ends(ratio(value, max(map(instance.function.evaluate, independent))))[0]
    if not found.floor <= real <= found.worst.ratio + (0 if found.worst.attained else NEAR):
        raise RuleViolation(
            f"{question.algorithm.name} plays differently on numbers than on unknown values, so there is no "
            f"bound: it gets {exact_text(real)} on a function for which the tree says "
            f"{exact_text(found.worst.ratio)}"
        )
    return real

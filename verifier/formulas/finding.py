"""From a question of `run` to its formula."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.formulas.sweep import Sweep
from adversaries.formulas.unknown import function_of
from adversaries.play.exact import expect_as_played
from adversaries.request_answer.inputs import Inputs
from adversaries.request_answer.means import mean_value
from adversaries.request_answer.sources import Nature, Shuffled
from adversaries.request_answer.walker import Walker
from lps.errors import InputError, LimitReached
from lps.formulas.functions import RationalFunction, fraction
from lps.formulas.pieces import Branch, Span, extreme
from lps.formulas.roots import Algebraic, Image, Point, Root, inside
from lps.numbers import Certain, Enclosure, ends, exact_text
from lps.reals import enclose, rounded_out
from lps.recursion import deep_recursion
from verifier.formulas import writing
from verifier.formulas.result import Best, End, FormulaResult, Piece, Quotient
from verifier.tables.ranges import Interval
from verifier.verbs.played import algorithm_fields, offline_optimum

_ONE = RationalFunction.of(1)


def find_formula(
    interval: Interval,
    player: Algorithm,
    instance: Any,
    order: tuple[int, ...] | None,
    ordinary: Callable[[Algorithm], Any],
    measure: str | None,
    plain: bool,
) -> FormulaResult:
    """`ordinary` answers the same question where the parameter is a number."""
    name, problem, runs = interval.name, player.problem, list[Any]()

    def ratio(each: Algorithm) -> object:
        runs[:] = [result := ordinary(each)]
        if result.stopped:
            raise LimitReached(f"there is no formula, because {result.stopped}")
        return result.ratio

    terms = _own_terms if problem.user_defined else _terms
    whole = Span(interval.low, interval.high, interval.has_low, interval.has_high)
    opt, player = _optimum(instance, order, player), player.played_plainly("") if plain else player
    branches = Sweep(player, name, lambda each: terms(each, instance, order, measure, opt), ratio).branches(
        whole
    )
    [last], best = runs, _best(branches, greatest=problem.goal == "max")
    if best.ratio > 1 if problem.goal == "max" else best.ratio < 1:
        raise InputError(f"{player.name} gets a value that is better than opt, near {name} = {best.at}")
    others = algorithm_fields(player)
    del others["parameters"][name]
    return FormulaResult(
        parameter=name,
        best=best,
        pieces=tuple(map(_piece, branches)),
        goal=problem.goal,
        **others,
        instance=instance,
        order=last.order,
        measure=measure,
        trusted=last.trusted,
        notes=last.notes,
    )


def _optimum(instance: Any, order: tuple[int, ...] | None, player: Algorithm) -> Fraction:
    if player.problem.user_defined:
        from verifier.own_problems.playing import expected_optimum

        return expected_optimum(instance, order)
    best, stopped = offline_optimum(instance, share=0.5)
    if stopped:
        raise LimitReached("there is no formula while opt is open; more --seconds may close it")
    return Fraction(best.lower)


def _terms(
    player: Algorithm, instance: Any, order: tuple[int, ...] | None, measure: str | None, opt: Fraction
) -> list[RationalFunction]:
    got = expect_as_played(instance, player, order)
    if measure is None or got.selected is None:
        terms = _over(got.value, opt, infinite=player.problem.goal == "min")
        return [*terms, _ONE] if player.fractional else terms  # fractional play may beat opt
    chances = list(map(function_of, got.selected))
    return [
        ratio
        for term in player.problem.terms(instance, measure)
        for ratio in _over(sum(chances[e] * worth for e, worth in term.worth.items()), Fraction(term.opt))
    ]


def _own_terms(
    player: Algorithm, instance: Any, order: tuple[int, ...] | None, _measure: object, opt: Fraction
) -> list[RationalFunction]:
    if order is not None:
        return _over(expect_as_played(instance, player, order).value, opt, infinite=True)
    source = Nature(Inputs(instance.owner.rules)) if instance.drawn else Shuffled(instance.requests)
    with deep_recursion():
        value = mean_value(walker := Walker(player), source)
        walker.audit(source.sample)
    return _over(value, opt, infinite=True)


def _over(value: object, opt: Fraction, *, infinite: bool = False) -> list[RationalFunction]:
    """value / opt, where `infinite` says what becomes of a value other than 0 over an opt of 0."""
    function = function_of(value)
    if not opt and infinite and function != 0:
        raise InputError("the ratio is infinite, since opt is 0")
    return [function / opt if opt else _ONE]


def _certain(number: Algebraic) -> Certain:
    if isinstance(number, Fraction):
        return number
    if isinstance(number, Image) and len(number.root.coefficients) == 3:
        return _certain(number.as_root())
    around = enclose(number, 110)
    exact = writing.root(number.coefficients, number.index) if isinstance(number, Root) else None
    return Enclosure(*ends(rounded_out(around.lower, around.upper)), exact)


def _end(point: Point, included: bool) -> End:
    end = End(_certain(point), included)
    if isinstance(point, Root):
        return replace(end, polynomial=tuple(map(Fraction, point.coefficients)), root=point.index)
    return end


def _piece(branch: Branch) -> Piece:
    span = branch.span
    return Piece(
        _end(span.low, span.has_low), _end(span.high, span.has_high), (*map(_quotient, branch.terms),)
    )


def _quotient(term: RationalFunction) -> Quotient:
    """A true quotient is written with whole coefficients."""
    top, bottom = (list(map(fraction, part.coeffs())) for part in (term.numerator, term.denominator))
    scale = lcm(*(c.denominator for c in top + bottom)) if len(bottom) > 1 else 1
    scale *= -1 if next(filter(None, bottom)) < 0 else 1
    return Quotient(tuple(c * scale for c in top), tuple(c * scale for c in bottom))


def _best(branches: list[Branch], *, greatest: bool) -> Best:
    value, attained, places = extreme(branches, greatest=greatest)
    first = places[0]
    at = first.low if first.has_low else first.high if first.has_high else inside(first.low, first.high)
    return Best(_certain(at), _certain(value), attained, tuple(map(_place, places)))


def _place(span: Span) -> str:
    low, high = (
        writing.root(end.coefficients, end.index) if isinstance(end, Root) else exact_text(end)
        for end in (span.low, span.high)
    )
    return low if span.is_point else f"{'(['[span.has_low]}{low}, {high}{')]'[span.has_high]}"

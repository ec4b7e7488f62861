"""Guesses at antidifferences, antiderivatives and closed forms, most of them from SymPy.

Nothing here is trusted: the rule that takes a guess confirms it.
"""

from __future__ import annotations

import gc
import operator
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, reduce
from typing import Any

from lps.budget import Interrupt, checkpoint, interruptible, limits
from lps.certificates.prove import algebra, terms
from lps.certificates.prove.algebra import Box
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.limits import limit_of
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.rules import linear
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.steps import read_term
from lps.certificates.prove.terms import BINDERS, LIMITS, ONE, NoStep, Term, add, at, mul, number, variable
from lps.errors import LimitReached

_SECONDS = 4  # for one question, since SymPy counts no steps


def to_sympy(term: Term, symbol: Callable[[str], Any]) -> Any:
    """The term as an expression, built from objects and not from text."""
    import sympy

    if term.op in BINDERS:
        index = sympy.Dummy(term.index, integer=term.op in ("sum", "product") or None)
        body = to_sympy(term.body, lambda name: index if name == term.index else symbol(name))
        if term.op in LIMITS:
            return sympy.Limit(body, index, sympy.oo)
        return getattr(sympy, term.op.title())(body, (index, *(to_sympy(x, symbol) for x in term.ends)))
    if term.op == "exp" and (logs := [x for x in terms.parts(term.args[0], "mul") if x.op == "log"]):
        return to_sympy(logs[0].args[0], symbol) ** to_sympy(term.args[0] / logs[0], symbol)
    args, value = [to_sympy(x, symbol) for x in term.args], sympy.Rational(*term.value.as_integer_ratio())
    builders: dict[str, Callable[..., Any]] = {
        "number": lambda: value,
        "name": lambda: symbol(term.text),
        "pi": lambda: sympy.pi,
        "euler": lambda: sympy.EulerGamma,
        "add": sympy.Add,
        "mul": sympy.Mul,
        "pow": lambda x: x**value,
        "power": operator.pow,
        "abs": sympy.Abs,
        "max": sympy.Max,
        "rfact": lambda x: 1 / sympy.factorial(x),
    }
    return (builders.get(term.op) or getattr(sympy, term.op))(*args)


@lru_cache(maxsize=1024)
def _from_sympy(job: str, term: Term, name: str, signs: tuple[tuple[str, bool], ...]) -> Term | None:
    import sympy

    symbols = {x: sympy.Symbol(x, positive=True) if positive else sympy.Symbol(x) for x, positive in signs}
    collecting = gc.isenabled()
    gc.disable()  # the limit would be swallowed, with a warning, if it struck in a finalizer
    try:
        with limits(_SECONDS):
            text = _answer(job, to_sympy(term, symbols.__getitem__), symbols.get(name))
        return read_term(text, list(symbols))
    except LimitReached:
        checkpoint()
    except Exception:  # SymPy gives up in many ways, and may answer with functions that we lack
        pass
    finally:
        if collecting:
            gc.enable()
    return None


@interruptible
def _answer(job: str, expression: Any, x: Any) -> str:
    import sympy
    from sympy.concrete.gosper import gosper_term

    try:
        if job == "gosper":
            return str(sympy.factor(gosper_term(expression, x)))
        if job == "apart":
            return str(sympy.apart(expression, x))
        if job == "integrate":  # without the methods that are slow to give up
            found = sympy.integrate(expression, x, conds="none", meijerg=False, heurisch=False)
        else:
            found = expression.doit()
        found = found.replace(sympy.Piecewise, lambda *branches: branches[0][0])
        return str(sympy.powsimp(sympy.simplify(found) if job == "doit" else found).rewrite(sympy.factorial))
    except Interrupt as interrupt:
        raise LimitReached(str(interrupt)) from None


def _ask(job: str, term: Term, name: str, box: Box) -> Term:
    signs = tuple((x, box[x].low >= 0) for x in sorted(term.names | {name} - {""}))
    if (found := _from_sympy(job, term, name, signs)) is None:
        raise NoStep("SymPy has no answer")
    return found


def by_sympy(node: Term, box: Box) -> Term:
    """The value of a whole sum, product or integral."""
    found = _ask("doit", node, "", box)
    if terms.nodes(found, *BINDERS):
        raise NoStep("SymPy has no closed form")
    return found


def antidifference(body: Term, name: str, box: Box) -> Term:
    """F with F(i + 1) - F(i) equal to the body."""
    body = normal(body, box)
    with suppress(NoStep):
        return _summand_antidifference(body, name, box)
    summands = terms.parts(body, "add")
    if len(summands) == 1:
        summands = terms.parts(_ask("apart", body, name, box), "add")
    return add(*(_summand_antidifference(x, name, box) for x in summands))


def _summand_antidifference(term: Term, name: str, box: Box) -> Term:
    i = variable(name)
    if name not in term.names:
        return term * i
    varying = mul(*(x for x in terms.parts(term, "mul") if name in x.names))
    with suppress(NoStep):
        if varying.op == "log":
            return term / varying * terms.log(antiquotient(varying.args[0], name, box))
    if varying.op == "harmonic" and terms.whole(slope := linear(varying.args[0], name)[0]) in (1, -1):
        x = varying.args[0] + number(slope is not ONE)
        return term / varying * (slope * x * terms.harmonic(x) - i)
    with suppress(NoStep):
        slope, offset = linear(ONE / varying, name)
        x = i + offset / slope
        return term / varying / slope * terms.harmonic(x - ONE if _rises(offset / slope, box) else -x)
    if any(name in x.names for x in terms.nodes(varying, "log", "harmonic", "floor", "abs", "max", *BINDERS)):
        raise NoStep("the term is not hypergeometric")
    return normal(_ask("gosper", term, name, box) * term, box)


def _rises(offset: Term, box: Box) -> bool:
    """Whether i + offset is likely to be positive, as in 1/(i + n) and not as in 1/(i - n)."""
    return bool(enclosure(offset, box).low > -8)


def antiquotient(body: Term, name: str, box: Box) -> Term:
    """F with F(i + 1)/F(i) equal to the body, where that is a product of linear factors and exponentials."""
    scale, found = algebra.factors(body, box)
    i, constant, pieces = variable(name), [number(scale)], []
    for factor, exponent in found:
        if name not in factor.names:
            constant.append(terms.raised(factor, exponent))
        elif factor.op == "exp":
            pieces.append(terms.exp(number(exponent) * antidifference(factor.args[0], name, box)))
        else:
            slope, offset = linear(factor, name)
            x = i + offset / slope
            rising = _rises(offset / slope, box)
            constant.append(terms.raised(slope if rising else -slope, exponent))
            pieces.append(terms.raised(ONE / terms.rfact(x - ONE) if rising else terms.rfact(-x), exponent))
    return normal(mul(terms.power(mul(*constant), i), *pieces), box)


def antiderivative(body: Term, name: str, context: Context) -> Term:
    """`context` holds the variable. SymPy's logarithms may be of negative numbers, and are turned."""
    found = _ask("integrate", normal(body, context.box), name, context.box)
    negative = (x for x in terms.nodes(found, "log") if context.shows(-x.args[0], ">="))
    return terms.replaced(found, {x: terms.log(-x.args[0]) for x in negative})


def primitive(node: Term, name: str, context: Context) -> Term:
    """For a sum, a product or an integral, what `telescope` or `antiderivative` takes."""
    inside = context.inside(node.op, name, node.ends)
    body = closed(terms.body_at(node, variable(name)), inside)
    if node.op == "integral":
        return antiderivative(body, name, inside)
    return (antidifference if node.op == "sum" else antiquotient)(body, name, inside.box)


def closed(term: Term, context: Context) -> Term:
    """The term with a closed form for each sum, product, integral and limit in it that has variables."""
    changes = {}
    for node in terms.nodes(term, *BINDERS):
        name = terms.fresh("j", context.ranges)
        if node.op in LIMITS:
            body = closed(terms.body_at(node, variable(name)), context.inside(node.op, name, ()))
            far = terms.binder(node.op, body, name)
            if not isinstance(value := limit_of(far, context.box) if far.op in LIMITS else far, Term):
                raise NoStep("the limit is infinite")
            changes[node] = value
        elif node.names:
            found, step = primitive(node, name, context), number(node.op != "integral")
            ends = at(found, name, node.args[1] + step), at(found, name, node.args[0])
            changes[node] = reduce(operator.truediv if node.op == "product" else operator.sub, ends)
    return normal(terms.replaced(term, changes), context.box) if changes else term

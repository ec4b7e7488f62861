"""The rules of proof for finite sums, products and integrals.

Each replaces one such subterm. `index` picks it, among the subterms of the kinds that the rule takes.
"""

from __future__ import annotations

from lps.certificates.prove import terms
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Goal, Range
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.rules import chosen, needs
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.terms import ONE, ZERO, Term, at, binder, body_at, derivative, rebound, variable

Body = Term  # in the goal's variables and in `index_name`
FINITE = ("sum", "product", "integral")
MAX_WRITTEN_OUT = 200


def index_name(g: Goal) -> str:
    """What the bound variable is called in a rule's arguments and premises."""
    return g.fresh("i")


def opened(g: Goal, node: Term) -> tuple[str, Term, Context]:
    """The bound variable, the body in that variable, and the points inside."""
    name = index_name(g)
    return name, body_at(node, variable(name)), Context.of(g).inside(node.op, name, node.ends)


def equal(context: Context, first: Term, second: Term) -> Goal:
    return context.ask(normal(first - second, context.box), "==")


def shared(g: Goal, node: Term, first: Term, second: Term) -> Goal:
    """The goal with the node replaced by something between two terms."""
    share = g.fresh("share")
    return g.rewritten(node, first + variable(share) * (second - first), ranges={share: Range(ZERO, ONE)})


def exceeding(g: Goal, node: Term, value: Term, relation: str) -> Goal:
    """The goal with the node replaced by something in that relation to a value."""
    needs(relation in ("==", ">=", "<=", ">", "<"), "unknown relation")
    if relation == "==":
        return g.rewritten(node, value)
    excess = variable(g.fresh("excess"))
    values = Range(ZERO, None, "=" not in relation, True)
    return g.rewritten(
        node, value + excess if ">" in relation else value - excess, ranges={excess.text: values}
    )


def related(context: Context, first: Term, second: Term, relation: str) -> Goal:
    """That the first term is in that relation to the second."""
    if relation == "==":
        return equal(context, first, second)
    return context.ask(second - first if "<" in relation else first - second, relation.replace("<", ">"))


def write_out(g: Goal, index: int) -> list[Goal]:
    node = chosen(g, index, "sum", "product")
    count = terms.whole(node.args[1] - node.args[0] + ONE)
    needs(count is not None and 0 <= count <= MAX_WRITTEN_OUT, "the number of terms is not a small constant")
    return [g.rewritten(node, terms.written_out(node.op, node.body, node.index, node.args[0], count or 0))]


def cut(g: Goal, index: int, middle: Term) -> list[Goal]:
    """Up to a point of the range, and after it."""
    node, context = chosen(g, index, *FINITE), Context.of(g)
    (low, high), step = node.ends, ZERO if node.op == "integral" else ONE
    whole = context.is_whole(middle) or any(terms.whole(middle - end) is not None for end in node.ends)
    needs(whole or node.op == "integral", "not an integer")
    first, second = rebound(node, low, middle), rebound(node, middle + step, high)
    inside = [g.asking(middle + step - low, ">="), g.asking(high - middle, ">=")]
    value = first * second if node.op == "product" else first + second
    return [*context.defined(middle), *inside, g.rewritten(node, value)]


def termwise(g: Goal, index: int, other: Body, relation: str) -> list[Goal]:
    """Compare the body with another, term by term."""
    node = chosen(g, index, *FINITE)
    needs(relation == "==" or (relation in (">=", "<=") and node.op != "product"), "not such a comparison")
    name, body, inside = opened(g, node)
    ordered = [g.asking(node.args[1] - node.args[0], ">=")] * (node.op == "integral" and relation != "==")
    changed = exceeding(g, node, binder(node.op, other, name, *node.ends), relation)
    return [*ordered, *inside.defined(other), related(inside, body, other, relation), changed]


def gather(g: Goal, index: int) -> list[Goal]:
    """All summands that are multiples of sums, or of integrals, between the same ends become one."""
    node, name = chosen(g, index, "sum", "integral"), index_name(g)
    bodies, rest = [], []
    for summand in terms.parts(g.term, "add"):
        factors = terms.parts(summand, "mul")
        if alike := [x for x in factors if x.op == node.op and x.ends == node.ends]:
            bodies.append(
                terms.mul(body_at(alike[0], variable(name)), *(x for x in factors if x is not alike[0]))
            )
        else:
            rest.append(summand)
    body = normal(terms.add(*bodies), opened(g, node)[2].box)
    # A new integrand is continuous, since the algebra only cancels and regroups continuous parts.
    return [g.asking(terms.add(binder(node.op, body, name, *node.ends), *rest))]


def telescope(g: Goal, index: int, antidifference: Body) -> list[Goal]:
    """If each term is F(i + 1) - F(i), or each factor F(i + 1)/F(i), only the ends are left."""
    node = chosen(g, index, "sum", "product")
    (name, body, inside), (low, high) = opened(g, node), node.ends
    defined = Context.of(g).counting(name, low, high + ONE).defined(antidifference)
    first, following, last = (at(antidifference, name, x) for x in (low, variable(name) + ONE, high + ONE))
    if node.op == "sum":
        return [*defined, equal(inside, following - antidifference, body), g.rewritten(node, last - first)]
    step = equal(inside, following, antidifference * body)
    return [*defined, g.asking(first, "!="), step, g.rewritten(node, last / first)]


def antiderivative(g: Goal, index: int, primitive: Body) -> list[Goal]:
    """The fundamental theorem of calculus."""
    node = chosen(g, index, "integral")
    (name, body, closed), (low, high) = opened(g, node), node.ends
    inner = Context.of(g).spanning(name, low, high, inner=True)
    slope = equal(inner, derivative(primitive, name), body)
    value = at(primitive, name, high) - at(primitive, name, low)
    return [*closed.defined(primitive), *inner.smooth(primitive, name), slope, g.rewritten(node, value)]


def integral_test(g: Goal, index: int, rising: bool) -> list[Goal]:
    """The sum of a monotone function from a to b is its integral, plus something between f(a) and f(b)."""
    node, name, context = chosen(g, index, "sum"), index_name(g), Context.of(g)
    (low, high), body = node.ends, body_at(node, variable(name))
    ordered = g.asking(high - low, ">=")
    context = context._replace(given=(*g.given, Fact(high - low, ">=")))
    closed, inner = context.spanning(name, low, high), context.spanning(name, low, high, inner=True)
    slope, area = derivative(body, name), binder("integral", body, name, low, high)
    monotone = [
        *closed.defined(body),
        *inner.smooth(body, name),
        inner.ask(slope if rising else -slope, ">="),
    ]
    return [ordered, *monotone, shared(g, node, area + body_at(node, low), area + body_at(node, high))]


def exponentiate(g: Goal, index: int) -> list[Goal]:
    """A product of positive factors is exp of the sum of their logarithms."""
    node = chosen(g, index, "product")
    name, body, inside = opened(g, node)
    return [
        inside.ask(body, ">"),
        g.rewritten(node, terms.exp(binder("sum", terms.log(body), name, *node.ends))),
    ]


def evaluate(g: Goal, index: int, value: Term) -> list[Goal]:
    """Replace the subterm by a closed form, which is proved on its own."""
    node = chosen(g, index, *FINITE)
    return [*Context.of(g).defined(value), g.asking(node - value, "=="), g.rewritten(node, value)]

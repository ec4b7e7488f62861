"""Lemmas about w and w_S that hold whatever the algorithm is."""

from collections.abc import Iterator
from fractions import Fraction

from verifier import ProofStep, SetFunction, at_most, claim, holds, prove
from verifier.papers.chjkt.claims._history import all_histories
from verifier.papers.chjkt.claims._scopes import chains, tables

QUICK, FULL = tables(3, 2) + chains(4, "1 3"), tables(3, 6) + tables(4, 2) + chains(5, "1/2 1 2 3")
PLAYS = "every way of adding and swapping"


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-2.1",
    scope=PLAYS,
    steps=[
        ProofStep(
            "f(X|P) + f(Y|P,X,Q) + f(Z|P,X,Q,Y,R) <= f(X,Y,Z)",
            role="part (a) for S = {X, Y, Z}, where P, Q and R were accepted in between and then dropped",
        )
    ],
)
def weights_telescope(f: SetFunction) -> Iterator[object]:
    """After each acceptance, (a) w(S) ≤ w_S(S) = f(S) - f(∅) and (b) w(A) = f(A) - f(∅)."""
    empty = f.evaluate(0)
    for play in all_histories(f):
        shown = play.shown()
        for held, accepted in play.states[1:]:
            yield at_most(play.total(held), play.total(held, held), **shown)
            yield holds(play.total(held, held) == f.evaluate(held) - empty, **shown)
            yield holds(play.total(accepted) == f.evaluate(accepted) - empty, **shown)


@claim(
    id="chjkt.lemma-2.2",
    scope="U is {u}, A is A(u), and S and T are held in an earlier and a later round",
)
def held_weights_never_fall() -> object:
    """Once u has arrived, w_S(u) = f(u | A(u) ∩ S) never falls in a later round."""
    return prove("f(U|A&T) >= f(U|A&S)", given=["disjoint(U, A)", "subset(A&T, S)"], over="submodular")


@claim(
    id="chjkt.lemma-3.2",
    scope="U is {u}, and V is {u'} or empty; P and Q are the rest of S, older and newer than u'; R is A - S",
)
def heavier_swaps_raise_the_value() -> object:
    """If u only ever replaces a u' (or the dummy) with w(u) > w_S(u'), each acceptance raises f(S)."""
    given = ["disjoint(P, Q, R, U, V)", "f(U|P,Q,V,R) > f(V|P)"]
    return prove("f(P,Q,U) > f(P,Q,V)", given=given, over="submodular")


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-7.1",
    scope=f"{PLAYS}; c = 3/2, 2 and 3",
    steps=[
        ProofStep(
            "w <= c/(c-1)*(w-v)",
            ["c in (1,oo)", "v in [0,oo)", "w in [c*v,oo)"],
            role="the induction step, where weight w replaces weight v",
        )
    ],
)
def little_is_thrown_out(f: SetFunction) -> Iterator[object]:
    """For c > 1: if u replaces u' only when w(u) ≥ c w_S(u'), then always w(A) ≤ c/(c - 1) w(S)."""
    for play in all_histories(f):
        swaps, shown = list(play.swaps()), play.shown()
        for c in (Fraction(3, 2), Fraction(2), Fraction(3)):
            for u, replaced, _, after in swaps:
                if play.w(u) < c * replaced:
                    break
                yield at_most(play.total(after.accepted), c / (c - 1) * play.total(after.held), c=c, **shown)

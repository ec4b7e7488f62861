"""Lemmas about w and w_S that hold whatever the algorithm is."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from verifier import SetFunction, at_least, at_most, claim, holds
from verifier.papers.chjkt.claims._history import all_histories
from verifier.papers.chjkt.claims._scopes import chains, tables

QUICK, FULL = tables(3, 3) + chains(4, "1 3"), tables(3, 6) + tables(4, 2) + chains(5, "1/2 1 2 3")
PLAYS = "every way of adding and swapping"


@claim(QUICK, full=FULL, id="chjkt.lemma-2.1", scope=PLAYS)
def weights_telescope(f: SetFunction) -> Iterator[object]:
    """After each acceptance, (a) w(S) ≤ w_S(S) = f(S) - f(∅) and (b) w(A) = f(A) - f(∅)."""
    empty = f.evaluate(0)
    for play in all_histories(f):
        shown = play.shown()
        for held, accepted in play.states[1:]:
            yield at_most(play.total(held), play.total(held, held), **shown)
            yield holds(play.total(held, held) == f.evaluate(held) - empty, **shown)
            yield holds(play.total(accepted) == f.evaluate(accepted) - empty, **shown)


@claim(QUICK, full=FULL, id="chjkt.lemma-2.2", scope=PLAYS)
def held_weights_never_fall(f: SetFunction) -> Iterator[object]:
    """Once u has arrived, w_S(u) = f(u | A(u) ∩ S) never falls in a later round."""
    for play in all_histories(f):
        shown = play.shown()
        for u in range(f.size):
            for before, after in pairwise(play.states[u + 1 :]):
                yield at_least(play.w(u, after.held), play.w(u, before.held), u=u, **shown)


@claim(QUICK, full=FULL, id="chjkt.lemma-3.2", scope=PLAYS)
def heavier_swaps_raise_the_value(f: SetFunction) -> Iterator[object]:
    """If u only ever replaces a u' (or the dummy) with w(u) > w_S(u'), each acceptance raises f(S)."""
    for play in all_histories(f):
        for u, replaced, before, after in play.swaps():
            if play.w(u) <= replaced:
                break
            yield at_least(f.evaluate(after.held), f.evaluate(before.held), strict=True, **play.shown())


@claim(QUICK, full=FULL, id="chjkt.lemma-7.1", scope=f"{PLAYS}; c = 3/2, 2 and 3")
def little_is_thrown_out(f: SetFunction) -> Iterator[object]:
    """For c > 1: if u replaces u' only when w(u) ≥ c w_S(u'), then always w(A) ≤ c/(c - 1) w(S)."""
    for play in all_histories(f):
        swaps, shown = list(play.swaps()), play.shown()
        for c in (Fraction(3, 2), Fraction(2), Fraction(3)):
            for u, replaced, _, after in swaps:
                if play.w(u) < c * replaced:
                    break
                yield at_most(play.total(after.accepted), c / (c - 1) * play.total(after.held), c=c, **shown)

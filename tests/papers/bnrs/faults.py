"""Faults that the claims must notice: in the algorithms, in the programs, and in constants and hypotheses."""

from fractions import Fraction

from tests.papers.planting import Fault, edit, swap
from verifier.papers.bnrs.algorithms import _algg, _paper
from verifier.papers.bnrs.algorithms.weighted import Weighted
from verifier.papers.bnrs.claims import _runs, polytopes, programs


def forget():
    _runs._RUNS.clear()
    _runs._OPTIMA.clear()


def long(instance):
    return instance.size >= 8


FAULTS = [
    Fault("lemma-3.5 lemma-3.7 theorem-3.1 theorem-3.8", edit(_algg.admits, "slack > HALF", "False")),
    Fault("lemma-3.3 theorem-3.1", edit(_algg.update, "x[e] * HALF", "x[e] * HALF * Fraction(1, 50)")),
    Fault("lemma-3.3 lemma-4.3", swap(_paper, "RATE", 12), long),
    Fault("lemma-3.4 theorem-3.1", edit(_algg.admits, "slack > HALF", "True"), long),
    Fault("lemma-3.4 theorem-3.1", edit(_algg.Guessing.__init__, "printed or game", "True or game")),
    Fault("lemma-4.2", swap(_algg, "QUARTER", Fraction(1, 9))),
    Fault("theorem-4.1 theorem-1.1", swap(_algg, "QUARTER", Fraction(1, 20))),
    Fault("theorem-1.1", edit(Weighted._chance, "Fraction(j in classes", "Fraction(j == 0")),
    Fault("lemma-4.3", edit(_algg.update, "increase * QUARTER", "x[e] * x[e] * QUARTER"), long),
    Fault("lemma-4.6", swap(_paper, "COVER", Fraction(1, 2))),
    Fault("lemma-3.2", swap(programs, "guesses", lambda n: [1])),
    Fault("lp1", edit(programs._as_printed, '("x", e): -1}', '("x", e): -2}')),
    Fault("lp2", swap(programs, "opt_alpha", lambda instance, alpha: _runs.opt_alpha(instance, 2 * alpha))),
    Fault("claim-3.6", swap(polytopes, "HALF", Fraction(2, 3))),
    Fault("fact-2.1", edit(polytopes.tight_sets_form_a_lattice, "f(B) == 0", "f(B) <= 1/2")),
    Fault("claim-4.5", swap(polytopes, "HALF", Fraction(4, 5))),
    Fault("lemma-4.4", edit(polytopes.a_rounded_point_has_a_small_cover, "1 - p for", "p for")),
]

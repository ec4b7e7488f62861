"""Run one method for a choice of independent sets, past the problem's own choice of method."""

from dataclasses import replace

from lps.optima import selection
from verifier.problems import named


def choosers_of(instance):
    return named(instance.problem).choosers(instance)


def confirmed(instance, choosers, found):
    best = selection.confirmed(choosers, found)
    return best if instance.problem == "assignment" else replace(best, solution=best.solution[0])

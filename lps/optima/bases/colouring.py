"""Whether k disjoint bases exist, as a 0-1 program in which every colour meets every cut."""

from typing import Literal

from lps.exact.integer import solve_integer
from lps.exact.model import Model
from lps.optima.bases.cuts import Cuts

_MAX_TERMS = 3_000_000  # a larger program takes longer to build than local search takes to beat it


def colouring(cuts: Cuts, count: int, effort: float) -> list[list[int]] | Literal["impossible", "undecided"]:
    """`count` disjoint bases, or CP-SAT's word that there are none, within its `effort`.

    Colours that meet all known cuts and yet are no bases teach new cuts, and the program is solved again.
    """
    for _ in range(round(20 * effort)):
        if count * sum(map(len, cuts.listed)) > _MAX_TERMS:
            break
        groups: dict[frozenset[int], list[int]] = {}  # elements in the same cuts are interchangeable
        for element, held in enumerate(cuts.holding):
            groups.setdefault(frozenset(held), []).append(element)
        copies = {group[0]: group for group in groups.values()}
        outcome = solve_integer(_program(cuts, copies, count), effort=effort)
        if outcome.status == "infeasible":
            return "impossible"
        if (solution := outcome.solution) is None:
            break
        colours = [
            [group.pop() for first, group in copies.items() if solution[first, colour]]
            for colour in range(count)
        ]
        if not sum(cuts.learn(colour) for colour in colours):
            return colours
    return "undecided"


def _program(cuts: Cuts, copies: dict[int, list[int]], count: int) -> Model:
    model, colours = Model("max"), range(count)
    for first, group in copies.items():
        for colour in colours:
            model.binary((first, colour))
        # A spare element does no harm in a colour, so as many copies as possible are used.
        model.row(("once", first), {(first, colour): 1 for colour in colours}, "==", min(len(group), count))
    for index, cut in enumerate(cuts.listed):
        for colour in colours:
            model.row(("meets", index, colour), {(e, colour): 1 for e in cut if e in copies}, ">=", 1)
    # Colours can be renamed, so number them in the order in which they first meet the smallest cut.
    slots = [e for e in min(cuts.listed, key=len, default=()) if e in copies for _ in copies[e]]
    if (spare := len(slots) - count) >= 0:
        for colour in colours:
            model.row(
                ("order", colour), {(e, colour): 1 for e in slots[colour : colour + spare + 1]}, ">=", 1
            )
    return model

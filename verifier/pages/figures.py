"""The figures that show a result on its instance."""

from typing import Any

from verifier.pages import markings, sequences
from verifier.pages.entries import Entry
from verifier.pages.grid import Tally
from verifier.pages.markings import Marking
from verifier.pages.picture import picture_of
from verifier.pages.svg import Figure
from verifier.pages.values import shown


def figures(entry: Entry) -> tuple[list[Figure], str]:
    """The algorithm's side and the optimum's, as far as the result has them, and how to read them."""
    if entry.instance is None:
        return [], ""
    picture, sides = picture_of(entry.instance), []
    if picture.problem.user_defined:
        return _strips(entry, picture.instance)
    if (trace := entry.get("trace")) is not None:
        sides.append((entry.get("algorithm"), picture.of_trace(trace)))
    elif (chances := entry.get("selected")) is not None:
        sides.append((entry.get("algorithm"), markings.of_chances(chances)))
    if (solution := entry.get("solution")) is not None:
        name = "Optimum" if shown(entry.get("opt")).kind == "exact" or entry.get("measure") else "Best found"
        sides.append((name, picture.of_solution(solution)))
    drawing = picture.drawing()
    if isinstance(drawing.shape, Tally) and trace is None:
        sides = sides[-1:] if solution is not None else []  # chances are not counts
    drawn = [
        drawing.figure(*side, several=picture.compares_groups) for side in sides or [("Instance", Marking())]
    ]
    if entry.get("value") is not None and trace is None and entry.get("selected") is None:
        return drawn, f"{drawing.key} The result holds no single play of the algorithm to draw."
    return drawn, drawing.key


def _strips(entry: Entry, instance: Any) -> tuple[list[Figure], str]:
    requests, drawn = instance.requests, []
    if isinstance(order := entry.get("order"), tuple):
        requests = [requests[place] for place in order]
    if trace := entry.get("trace"):
        drawn.append(sequences.strip(entry.get("algorithm"), requests, [step.answer for step in trace]))
    if solution := entry.get("solution"):
        drawn.append(sequences.strip("Best answers", requests, solution))
    if drawn:
        return drawn, sequences.KEY
    return [sequences.strip("Requests", requests, None)] if requests else [], ""

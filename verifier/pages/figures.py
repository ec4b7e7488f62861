"""The figures that show a result on its instance."""

from verifier.pages import markings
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

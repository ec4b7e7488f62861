"""The textbook 0-1 program for disjoint bases, to hand to another solver."""

from collections.abc import Iterator, Sequence

from lps.budget import checkpoint
from lps.errors import LimitReached
from lps.exact.model import Model
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic
from lps.masks import members
from lps.optima.bases.bounds import quick_bound
from lps.optima.bases.cuts import Cuts
from lps.optima.bases.domain import require_bases
from lps.optima.bases.flats import flats_with_generators, parallel_classes
from lps.optima.bases.hypergraphs import components

_MAX_TERMS = 2_000_000
_MAX_WORK = 1_100_000  # closed sets times classes of parallel elements; enough for any 16 classes


def packing_model(function: SetFunction) -> Model:
    """Maximise the colours in use, where y[c] uses colour c and x[e, c] gives it the element e.

    A colour in use must hold a set for each point, or carry a flow to each vertex, or else meet the
    complement of each largest set that is no base. Raises `LimitReached` where the program is too large.
    """
    require_bases(function)
    colours, elements = range(max(1, quick_bound(function).value)), range(function.size)
    graph = function if isinstance(function, Connectivity | Graphic) else None
    if graph is not None:
        cuts: Sequence[Sequence[int]] = []
    else:
        cuts = Cuts(function).listed if isinstance(function, Coverage) else list(_minimal_cuts(function))
    terms = len(colours) * (
        function.size + sum(map(len, cuts)) + 8 * sum(map(len, graph.ends if graph else ()))
    )
    if terms > _MAX_TERMS:
        raise LimitReached(f"the 0-1 program would have {terms:,} terms, past the limit of {_MAX_TERMS:,}")
    model = Model("max")
    for colour in colours:
        checkpoint()
        model.binary(("y", colour), cost=1)
        for element in elements:
            model.binary(("x", element, colour))
        if colour:
            model.row(("order", colour), {("y", colour - 1): 1, ("y", colour): -1}, ">=", 0)
        for index, cut in enumerate(cuts):
            model.row(
                ("meet", index, colour), {("y", colour): -1} | {("x", e, colour): 1 for e in cut}, ">=", 0
            )
        if graph is not None:
            _connect(model, graph, colour)
    for element in elements:
        model.row(("once", element), {("x", element, colour): 1 for colour in colours}, "<=", 1)
    return model


def _connect(model: Model, graph: Connectivity | Graphic, colour: int) -> None:
    """Each vertex but the roots takes one unit of a flow that passes only through the colour's edges."""
    order = len(graph.vertices)
    roots = {0} if isinstance(graph, Connectivity) else set(components(order, graph.ends))
    balance: list[dict[object, int]] = [{("y", colour): -1} for _ in range(order)]
    for element, edge in enumerate(graph.ends):
        if len(set(edge)) < 2:
            continue
        flows = [("flow", element, vertex, colour) for vertex in edge]  # from the edge into each end
        for vertex, flow in zip(edge, flows, strict=True):
            model.variable(flow, 1 - order, order - 1, integer=True)
            model.row(("use", *flow[1:]), {flow: 1, ("x", element, colour): 1 - order}, "<=", 0)
            balance[vertex][flow] = 1
        model.row(("pass", element, colour), dict.fromkeys(flows, 1), "==", 0)
    for vertex, terms in enumerate(balance):
        if vertex not in roots:
            model.row(("reach", vertex, colour), terms, "==", 0)


def _minimal_cuts(function: SetFunction) -> Iterator[list[int]]:
    classes, full = parallel_classes(function), function.full_value
    for seen, (flat, generator) in enumerate(flats_with_generators(function, classes)):
        if seen * len(classes) > _MAX_WORK:
            raise LimitReached("the 0-1 program needs a row for each maximal non-base, and they are too many")
        outside = (group & -group for group in classes if not group & flat)
        if function.evaluate(generator) < full and all(
            function.evaluate(generator | e) == full for e in outside
        ):
            yield members(function.ground & ~flat)

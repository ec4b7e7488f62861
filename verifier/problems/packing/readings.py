"""What is packed, given a bare graph, set system or function and `--as`."""

from lps.errors import InputError
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphs import Graph, Hypergraph
from verifier.problems.structures import READINGS, hypergraph_of, in_words, matroid_of


def to_pack(subject: SetFunction | Hypergraph, as_: str | None) -> SetFunction:
    """The function whose bases are meant."""
    if isinstance(subject, SetFunction) and (as_ is None or as_ in own_readings(subject)):
        return subject
    shape = hypergraph_of(subject) if isinstance(subject, SetFunction) else subject
    allowed = READINGS if isinstance(shape, Graph) else ("covers", "connected") if shape else ()
    as_ = as_ or ("trees" if isinstance(shape, Graph) else "covers")
    if shape is None or as_ not in allowed:
        needed = {"bases": "a matroid or a graph", "trees": "a graph", "dominating": "a graph"}
        own = own_readings(subject) if isinstance(subject, SetFunction) else ()
        raise InputError(
            f"--as {as_} needs {needed.get(as_, 'a graph or a set system')}, but this is "
            f"{in_words(subject)}, which takes --as {' or '.join(allowed or own)}"
        )
    if as_ == "bases":
        return matroid_of(shape)
    if as_ == "dominating" and isinstance(shape, Graph):
        return Coverage(shape.closed_neighbourhoods(), shape.vertices)
    return (Coverage if as_ == "covers" else Connectivity)(shape.edges, shape.vertices)


def own_readings(function: SetFunction) -> tuple[str, ...]:
    """The values of --as that ask for the bases of this very function."""
    if isinstance(function, Coverage):
        return ("covers",)
    if isinstance(function, Connectivity):
        return ("connected", "trees") if isinstance(hypergraph_of(function), Graph) else ("connected",)
    return ("bases",)

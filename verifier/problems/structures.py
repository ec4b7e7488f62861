"""Bare structures: a graph, a set system or a function, before it is an instance of any problem."""

from adversaries.instance import Instance
from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphs import Graph, Hypergraph
from lps.functions.reader import read_matroid

READINGS = ("covers", "trees", "dominating", "connected", "bases")  # the values of --as


class NoInstance(InputError):
    """A structure makes no instance, as with a matroid of rank 0 to pack. A family skips such a member."""


def matroid_of(subject: Instance | SetFunction | Hypergraph) -> Matroid:
    """The matroid that `subject` is: of a graph its graphic one, of a hypergraph its hypergraphic one."""
    if isinstance(subject, Instance) and len(subject.functions) == 1:
        [subject] = subject.functions
    if isinstance(subject, Matroid):
        return subject
    if isinstance(subject, Connectivity) and isinstance(graph := hypergraph_of(subject), Graph):
        subject = graph
    if isinstance(subject, Hypergraph):
        kind = "graphic" if isinstance(subject, Graph) else "hypergraphic"
        return read_matroid({"type": kind, "edges": subject.edges}, kind)
    if isinstance(subject, SetFunction):
        from lps.functions.recognition import as_matroid

        if (matroid := as_matroid(subject)) is not None:
            return matroid
    raise InputError(f"a matroid is needed, but this is {in_words(subject)}")


def hypergraph_of(function: SetFunction) -> Hypergraph | None:
    """The graph or set system that a function is made of, where that is all there is to it."""
    if isinstance(function, Coverage):
        return None if function.weighted else Hypergraph(function.universe, function.sets)
    if function.type_name in ("graphic", "hypergraphic"):
        function = Connectivity(function.to_json()["edges"])
    if not isinstance(function, Connectivity):
        return None
    kind = Graph if all(len(edge) == 2 for edge in function.edges) else Hypergraph
    return kind(function.vertices, function.edges)


def in_words(subject: Instance | SetFunction | Hypergraph) -> str:
    """What something is, for a message."""
    if isinstance(subject, Instance):
        return f"an instance of {subject.problem}"
    if isinstance(subject, Hypergraph):
        return "a graph" if isinstance(subject, Graph) else "a set system"
    return f"a {'matroid' if isinstance(subject, Matroid) else 'function'} of type {subject.type_name}"

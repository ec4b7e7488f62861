"""Turn a bare graph, set system or function into an instance of the problem at hand."""

from lps.errors import InputError, quoted, suggestion
from lps.functions.base import Matroid, SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphs import Graph, Hypergraph
from lps.functions.reader import read_matroid
from lps.problems.instances import Instance, Packing, Secretary
from lps.problems.reader import PROBLEMS
from verifier.files.content import Subject

READINGS = ("covers", "trees", "dominating", "connected", "bases")
_MISSING = {
    "disposal": 'both a function and a matroid: {"problem": "disposal", "function": ..., "matroid": ...}',
    "assignment": 'agents, each with a function and a matroid: {"problem": "assignment", "agents": [...]}',
    "ranksum": 'a matroid and its rounds: {"problem": "ranksum", "matroid": ..., "rounds": [...]}',
}


class RankZero(InputError):
    """There is nothing to pack. A file of many may hold such a member, which is then skipped."""


def check_request(problem: str | None, as_: str | None) -> None:
    """Refuse an unknown problem or --as before any input is read."""
    if problem is not None and problem not in PROBLEMS:
        raise InputError(f"unknown problem {quoted(problem)}{suggestion(str(problem), PROBLEMS)}")
    if as_ is not None and as_ not in READINGS:
        raise InputError(f"unknown --as {quoted(as_)}{suggestion(str(as_), READINGS)}")


def pose(subject: Subject, problem: str | None, as_: str | None) -> Instance:
    """The instance of `problem` that `subject` stands for. Without a problem, a bare subject is packed."""
    if isinstance(subject, Instance):
        if problem not in (None, subject.problem):
            raise InputError(f"this is {_kind(subject)}, but an instance of {problem} is needed")
        if as_ is not None and not (isinstance(subject, Packing) and as_ in _names(subject.function)):
            raise InputError(
                f"--as {as_} needs a bare graph, set system or matroid, but this is {_kind(subject)}"
            )
        return subject
    if problem in _MISSING:
        raise InputError(f"this is only {_kind(subject)}, but {problem} needs {_MISSING[problem]}")
    if problem == "secretary":
        if as_ not in (None, "bases") and not (as_ == "trees" and isinstance(subject, Graph)):
            raise InputError(f"--as {as_} says what to pack, but the problem here is secretary")
        return Secretary(matroid_of(subject))
    function = _to_pack(subject, as_)
    if not function.is_polymatroid:
        raise InputError(
            f"this is only {_kind(function)}, which cannot be packed: that takes a monotone function "
            f"with f(∅) = 0. Disposal takes it, given {_MISSING['disposal']}"
        )
    if function.full_value == 0:
        raise RankZero("the rank is 0, so the empty set is a base and opt is unbounded")
    return Packing(function)


def matroid_of(subject: Subject) -> Matroid:
    """The matroid that `subject` is: of a graph its graphic one, of a hypergraph its hypergraphic one."""
    if isinstance(subject, Secretary):
        return subject.matroid
    if isinstance(subject, Packing):
        subject = subject.function
    if isinstance(subject, Matroid):
        return subject
    if isinstance(subject, Connectivity) and isinstance(graph := _structure(subject), Graph):
        subject = graph
    if isinstance(subject, Hypergraph):
        kind = "graphic" if isinstance(subject, Graph) else "hypergraphic"
        return read_matroid({"type": kind, "edges": subject.edges}, kind)
    if isinstance(subject, SetFunction):
        from lps.functions.operations import as_matroid

        if (matroid := as_matroid(subject)) is not None:
            return matroid
    raise InputError(f"a matroid is needed, but this is {_kind(subject)}")


def _to_pack(subject: SetFunction | Hypergraph, as_: str | None) -> SetFunction:
    if isinstance(subject, SetFunction) and (as_ is None or as_ in _names(subject)):
        return subject
    shape = _structure(subject) if isinstance(subject, SetFunction) else subject
    allowed = READINGS if isinstance(shape, Graph) else ("covers", "connected") if shape else ()
    as_ = as_ or ("trees" if isinstance(shape, Graph) else "covers")
    if shape is None or as_ not in allowed:
        needed = {"bases": "a matroid or a graph", "trees": "a graph", "dominating": "a graph"}
        own = _names(subject) if isinstance(subject, SetFunction) else ()
        raise InputError(
            f"--as {as_} needs {needed.get(as_, 'a graph or a set system')}, but this is {_kind(subject)}, "
            f"which takes --as {' or '.join(allowed or own)}"
        )
    if as_ == "bases":
        return matroid_of(shape)
    if as_ == "dominating" and isinstance(shape, Graph):
        return Coverage(shape.closed_neighbourhoods(), shape.vertices)
    return (Coverage if as_ == "covers" else Connectivity)(shape.edges, shape.vertices)


def _names(function: SetFunction) -> tuple[str, ...]:
    """The values of --as that ask for the bases of this very function."""
    if isinstance(function, Coverage):
        return ("covers",)
    if isinstance(function, Connectivity):
        return ("connected", "trees") if isinstance(_structure(function), Graph) else ("connected",)
    return ("bases",)


def _structure(function: SetFunction) -> Hypergraph | None:
    """The graph or set system that a function is made of, where that is all there is to it."""
    if isinstance(function, Coverage):
        return None if function.weighted else Hypergraph(function.universe, function.sets)
    if function.type_name in ("graphic", "hypergraphic"):
        function = Connectivity(function.to_json()["edges"])
    if not isinstance(function, Connectivity):
        return None
    kind = Graph if all(len(edge) == 2 for edge in function.edges) else Hypergraph
    return kind(function.vertices, function.edges)


def _kind(subject: Subject) -> str:
    if isinstance(subject, Instance):
        return f"an instance of {subject.problem}"
    if isinstance(subject, Hypergraph):
        return "a graph" if isinstance(subject, Graph) else "a set system"
    return f"a {'matroid' if isinstance(subject, Matroid) else 'function'} of type {subject.type_name}"

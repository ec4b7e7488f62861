"""Instances and matroids from whatever a user has: a file, a catalogue name or a Python object."""

import os
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TypeAlias, TypeVar

from adversaries.instance import Instance
from lps.budget import breakable
from lps.errors import InputError, quoted, suggestion
from lps.functions.base import Matroid, SetFunction
from lps.functions.graphs import Hypergraph
from lps.functions.reader import one_instance
from lps.limits import at_most
from verifier import catalogue, problems
from verifier.files.content import InstanceForm, Parsed, counted
from verifier.files.doubts import doubts
from verifier.files.limits import MAX_MEMBERS, MAX_NUMBERS
from verifier.files.request import Request, parse_request
from verifier.problems.structures import READINGS, NoInstance, in_words, matroid_of

Subject: TypeAlias = Instance | SetFunction | Hypergraph
_Built = TypeVar("_Built")

# How each live instance that `load` returned was read, by its id. Equal instances may have different stories.
_read_as: dict[int, tuple[str, ...]] = {}


@dataclass(frozen=True)
class Loaded:
    """An instance, and what a user should know about how it was read."""

    instance: Instance
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Many:
    """The instances of a file. `skipped` counts its members of rank 0, which cannot be packed."""

    instances: tuple[Instance, ...]
    notes: tuple[str, ...]
    skipped: int


def load(
    source: object,
    *,
    problem: str | None = None,
    as_: str | None = None,
    format: str | None = None,
    size: int | None = None,
) -> Instance:
    """Read an instance.

    Parameters
    ----------
    source : object
        A path ("-" for standard input), a catalogue name, the JSON form as a dict, a set function, a list of
        sets, a callable on sets of elements, or a graph, matrix, matroid or data frame of another library.
    problem : str, optional
        What a bare graph, set system or function becomes an instance of, if not of packing.
    as_ : {"covers", "trees", "dominating", "connected", "bases"}, optional
        What to pack in a bare graph, set system or matroid.
    format : str, optional
        The format or layout, where it cannot be told from the content.
    size : int, optional
        For a callable: its elements are 0..size-1.

    Returns
    -------
    Instance
        Results on it carry the notes on how it was read.

    Examples
    --------
    >>> verifier.load("petersen").size, verifier.load("petersen", as_="dominating").size
    (15, 10)
    """
    if size is not None and not callable(source):
        raise InputError(f"size is for a callable, but this is of type {type(source).__name__}")
    instance, notes = _load(source, problem, as_, format, size)
    if notes and id(instance) not in _read_as:
        _read_as[id(instance)] = notes
        weakref.finalize(instance, _read_as.pop, id(instance), None)
    return instance


def load_instance(
    source: object, *, problem: str | None = None, as_: str | None = None, format: str | None = None
) -> Loaded:
    """As `load`, with the notes on what was read."""
    instance, notes = _load(source, problem, as_, format, None)
    return Loaded(instance, notes + _caveats(*instance.functions))


def _load(
    source: object, problem: str | None, as_: str | None, format: str | None, size: int | None
) -> tuple[Instance, tuple[str, ...]]:
    if isinstance(source, Instance) and problem in (None, source.problem) and as_ is format is None:
        return source, _read_as.get(id(source), ())  # searches come here once for each case
    check_request(problem, as_)
    request = parse_request(format, as_, wants_matroid=_wants_matroid(problem))
    return _read_into(lambda subject: instance_of(subject, problem, as_), source, request, size)


def _read_into(
    build: Callable[[Subject], _Built], source: object, request: Request, size: int | None = None
) -> tuple[_Built, tuple[str, ...]]:
    with one_instance():
        subject, where, notes = breakable(lambda: _read_one(source, request, size))
    with _at(where):
        return breakable(lambda: build(subject)), notes


def load_matroid(source: object, *, format: str | None = None) -> Matroid:
    """The matroid in `source`: of a graph its graphic one, of a hypergraph its hypergraphic one."""
    return load_matroid_with_notes(source, format=format)[0]


def load_matroid_with_notes(source: object, *, format: str | None = None) -> tuple[Matroid, tuple[str, ...]]:
    """As `load_matroid`, with the notes on what was read."""
    matroid, notes = _read_into(matroid_of, source, parse_request(format, wants_matroid=True))
    return matroid, notes + _caveats(matroid)


def load_many(
    path: str | os.PathLike[str],
    *,
    problem: str | None = None,
    as_: str | None = None,
    format: str | None = None,
) -> Many:
    """An instance for each member of a file, in the file's order."""
    check_request(problem, as_)
    request = parse_request(format, as_, wants_matroid=_wants_matroid(problem))
    subjects, where, notes = breakable(lambda: _read_all(path, request))
    instances = []
    for number, subject in enumerate(subjects, 1):
        try:
            instances.append(breakable(partial(instance_of, subject, problem, as_)))
        except NoInstance:
            continue
        except InputError as error:
            raise InputError(f"{where}, member {number}: {error}") from None
    if skipped := len(subjects) - len(instances):
        notes += (f"{counted(skipped, 'member')} of rank 0 skipped: there opt is unbounded",)
    return Many(tuple(instances), notes, skipped)


def read_many(
    path: str | os.PathLike[str], *, format: str | None = None
) -> tuple[tuple[Subject, ...], tuple[str, ...]]:
    """The members of a file as they are, for no problem in particular, and the notes on what was read."""
    subjects, _, notes = breakable(lambda: _read_all(path, parse_request(format)))
    return subjects, notes


def check_request(problem: str | None, as_: str | None) -> None:
    """Refuse an unknown problem or --as before any input is read."""
    if problem is not None:
        problems.named(problem)
    if as_ is not None and as_ not in READINGS:
        raise InputError(f"unknown --as {quoted(as_)}{suggestion(str(as_), READINGS)}")


def instance_of(subject: Subject, problem: str | None, as_: str | None) -> Instance:
    """The instance of `problem` that `subject` stands for. Without a problem, a bare structure is packed."""
    if not isinstance(subject, Instance):
        rules = problems.named(problem or problems.DEFAULT)
        built: Instance | None = rules.from_structure(subject, as_)
        if built is None:
            raise InputError(f"this is only {in_words(subject)}, but {problem} needs {rules.needs}")
        return built
    if problem not in (None, subject.problem):
        raise InputError(f"this is {in_words(subject)}, but an instance of {problem} is needed")
    if as_ is not None and not problems.named(subject.problem).fits(subject, as_):
        raise InputError(
            f"--as {as_} needs a bare graph, set system or matroid, but this is {in_words(subject)}"
        )
    return subject


def _built(content: Parsed) -> Subject:
    subject = content.subject
    return (
        problems.read_instance(subject.form, subject.where) if isinstance(subject, InstanceForm) else subject
    )


def _wants_matroid(problem: str | None) -> bool:
    return problem is not None and problems.named(problem).wants_matroid


def is_file(name: object) -> bool:
    """Whether `name` is a path, standard input, or the name of something on disk."""
    return isinstance(name, os.PathLike) or (isinstance(name, str) and (name == "-" or os.path.exists(name)))


def _caveats(*functions: SetFunction) -> tuple[str, ...]:
    if any(getattr(function, "axioms", None) == "sampled" for function in functions):
        return ("the callable's axioms were only sampled: the result holds if they are true of every set",)
    return ()


def _read_one(source: object, request: Request, size: int | None) -> tuple[Subject, str, tuple[str, ...]]:
    if isinstance(source, Instance) and request.format == "auto" and not request.options:
        return source, "instance", _read_as.get(id(source), ())
    if isinstance(source, str) and catalogue.is_name(source):
        if request.format != "auto" or request.options:
            raise InputError(f"--format is for files, but {quoted(source)} is a catalogue name")
        shadowed = f"{source} is the catalogue's; write ./{source} for the file of that name"
        return catalogue.lookup(source), source, (shadowed,) if os.path.isfile(source) else ()
    if isinstance(source, str | os.PathLike):
        where, members = _members(source, request)
        content, *others = islice(members, 2)
        if others:
            raise InputError(
                f"{where}: it holds several graphs, matroids or instances, and one is needed here; give the "
                f"file to `verifier search` as a family, or take one with --format {request.format}:member=1"
            )
    else:
        from verifier.files.objects import object_content

        where, content = "instance", object_content(source, request, size)
    subject = _built(content)
    return subject, where, _notes(content, where, subject, request)


def _notes(content: Parsed, where: str, subject: Subject, request: Request) -> tuple[str, ...]:
    warnings = () if "exact-names" in request.options else doubts(subject, content.snap)
    return content.note("the input" if where == "instance" else where, subject), *warnings


def _read_all(
    path: str | os.PathLike[str], request: Request
) -> tuple[tuple[Subject, ...], str, tuple[str, ...]]:
    where, members = _members(path, request)
    contents, subjects, total = [], [], 0
    for content in members:
        contents.append(content)
        with one_instance():
            subjects.append(subject := _built(content))
        total += _extent(subject)
        at_most(len(contents), MAX_MEMBERS, "members", where)
        at_most(total, MAX_NUMBERS, "elements and vertices in all", where)
    first = contents[0]
    if len(contents) == 1:
        return tuple(subjects), where, _notes(first, where, subjects[0], request)
    remarks = list(dict.fromkeys(remark for content in contents for remark in content.remarks))
    noun = "graph" if isinstance(subjects[0], Hypergraph) else "member"
    noun = "matroid" if all(isinstance(subject, Matroid) for subject in subjects) else noun
    note = "; ".join([f"read {where} as {first.title}: {counted(len(contents), noun)}", *remarks[:5]])
    pairs = islice(zip(subjects, contents, strict=True), 0 if "exact-names" in request.options else None)
    warnings = (warning for subject, content in pairs for warning in doubts(subject, content.snap))
    return tuple(subjects), where, (note + "; ..." * (len(remarks) > 5), *islice(warnings, 1))


def _extent(subject: Subject) -> int:
    if isinstance(subject, Hypergraph):
        return len(subject.edges) + len(subject.vertices)
    return sum(function.size for function in getattr(subject, "functions", [subject]))


def _members(source: str | os.PathLike[str], request: Request) -> tuple[str, Iterator[Parsed]]:
    """A file's name in messages, and its members: at least one, or only the one that `member=` picks."""
    from verifier.files.formats import read_file

    path = os.fsdecode(source)
    if not is_file(path):
        stem = path.partition(":")[0]
        if "." in stem or os.sep in stem:
            raise InputError(f"cannot read {path}: no such file")
        raise InputError(
            f"{quoted(path)}: no such file or catalogue name{suggestion(stem.lower(), catalogue.entries())}"
        )
    wanted = request.member
    where, members = read_file(path, request)

    def picked() -> Iterator[Parsed]:
        number = 0
        for number, content in enumerate(members, 1):
            if wanted in (None, number):
                yield content
            if wanted == number:
                return
        if number < (wanted or 1):
            raise InputError(
                f"{where}: it holds {counted(number, 'member')}, so no member {quoted(wanted or 1)}"
            )

    return where, picked()


@contextmanager
def _at(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None

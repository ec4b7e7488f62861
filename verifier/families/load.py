"""Families of functions, by name or from a file."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

from adversaries.family import Family
from adversaries.instance import Instance
from lps import fields
from lps.budget import breakable
from lps.errors import InputError, quoted
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphs import Graph, Hypergraph
from lps.functions.reader import read_function
from verifier.families.listed import Listed
from verifier.families.registry import is_name, named_family
from verifier.files.content import InstanceForm, Parsed, counted
from verifier.files.doubts import doubts
from verifier.files.request import Request
from verifier.loading import Subject, is_file, load_many, read_many


def family(
    source: str | os.PathLike[str] | Iterable[SetFunction],
    *,
    as_: str | None = None,
    format: str | None = None,
    must_list: bool = True,
) -> Family:
    """A family of set functions, to iterate over or to search.

    Parameters
    ----------
    source : str, path or iterable of functions
        A name, such as "matroids:5", gives one member for each isomorphism class. A file of many graphs or
        matroids ("-" for standard input), or a list, is taken as it is.
    as_, format : str, optional
        How to read a file, as in `load`.
    must_list : bool
        Refuse a family that is too large to list. Such a one offers only `random_member` and `neighbour`.

    Returns
    -------
    Family

    Examples
    --------
    >>> len(verifier.family("matroids:3"))
    8
    """
    if isinstance(source, os.PathLike) or (isinstance(source, str) and _is_path(source)):
        return _from_file(os.fsdecode(source), as_, format)
    if as_ is not None or format is not None:
        raise InputError(f"--as and --format are for files, but {quoted(source)} is not one")
    if isinstance(source, Family):
        found = source
    elif isinstance(source, str):
        found = named_family(source)
    elif isinstance(source, Iterable) and not isinstance(source, Mapping | bytes):
        found = breakable(lambda: _from_list(source))
    else:
        raise InputError(f"expected a family's name, a file or a list of functions, got {quoted(source)}")
    if must_list:
        found.require_listable()
    return found


def _from_list(source: Iterable[object]) -> Family:
    read = fields.listing(source, "family", _member)
    kinds = Counter(content.title for _, content in read)
    summary = ", ".join(f"{counted(number, 'member')} as {title}" for title, number in kinds.items())
    remarks = list(dict.fromkeys(remark for _, content in read for remark in content.remarks))
    note = "; ".join([f"read the list: {summary}", *remarks[:5], *["..."] * (len(remarks) > 5)])
    warnings = (warning for function, _ in read for warning in doubts(function, None))
    return Listed("the listed functions", (function for function, _ in read), (note, *islice(warnings, 1)))


def _member(source: object, where: str) -> tuple[SetFunction, Parsed]:
    """A function, its JSON form, or a graph or matroid of another library; and how it was read."""
    if not isinstance(source, Mapping | SetFunction):
        from verifier.files.objects import library_content

        content = library_content(source, Request(in_python=True))
        if content and not isinstance(content.subject, InstanceForm):
            # A list takes no format, so a remark that offers one would mislead.
            remarks = tuple(remark for remark in content.remarks if not remark.startswith("format="))
            return _function(content.subject, where), replace(content, remarks=remarks)
    function = read_function(source, where)
    return function, Parsed(function, "a function")


def _is_path(text: str) -> bool:
    """A name wins over a file that is spelt alike. A missing file is still reported as a file."""
    head = text.partition(":")[0]
    return not is_name(text) and (is_file(text) or "." in head or os.sep in head)


def _from_file(path: str, as_: str | None, format: str | None) -> Family:
    subjects: Iterable[Subject]
    if as_ is None:
        subjects, notes = read_many(path, format=format)
    else:
        many = load_many(path, as_=as_, format=format)
        subjects, notes = many.instances, many.notes
    name = "standard input" if path == "-" else path
    members = (_function(subject, f"{name}, member {number}") for number, subject in enumerate(subjects, 1))
    return breakable(lambda: Listed(name, members, notes))


def _function(subject: Subject, where: str) -> SetFunction:
    if isinstance(subject, Hypergraph):
        return (Connectivity if isinstance(subject, Graph) else Coverage)(subject.edges, subject.vertices)
    if isinstance(subject, Instance) and len(subject.functions) == 1:
        return subject.functions[0]
    if isinstance(subject, Instance):
        raise InputError(
            f"{where}: a family holds functions, graphs or matroids, not instances of {subject.problem}"
        )
    return subject

"""Instances and matroids from whatever a user has: a file, a catalogue name or a Python object."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from lps.errors import InputError
from lps.functions import catalogue
from lps.functions.base import Matroid, SetFunction
from lps.functions.reader import read_function
from lps.problems.instances import Instance
from lps.problems.reader import read_instance
from lps.storage import parse_json
from verifier.files.content import Subject
from verifier.files.posing import check_request, matroid_of, pose


@dataclass(frozen=True)
class Loaded:
    """An instance, and what a user should know about how it was read."""

    instance: Instance
    notes: tuple[str, ...] = ()


def load_instance(
    source: object, *, problem: str | None = None, as_: str | None = None, format: str | None = None
) -> Loaded:
    """The one instance in `source`."""
    check_request(problem, as_)
    subject, where = _read(source)
    with _at(where):
        return Loaded(pose(subject, problem, as_))


def load_matroid(source: object, *, format: str | None = None) -> Matroid:
    """The one matroid in `source`."""
    subject, where = _read(source)
    with _at(where):
        return matroid_of(subject)


def load(
    source: object, *, problem: str | None = None, as_: str | None = None, format: str | None = None
) -> Instance:
    """The instance in `source`."""
    return load_instance(source, problem=problem, as_=as_, format=format).instance


def _read(source: object) -> tuple[Subject, str]:
    where = "instance"
    if isinstance(source, Instance | SetFunction):
        return source, where
    if isinstance(source, str) and catalogue.is_name(source):
        return catalogue.lookup(source), source
    if isinstance(source, str | os.PathLike):
        where = os.fspath(source)
        try:
            with open(where, encoding="utf-8") as file:
                source = parse_json(file.read(), where)
        except OSError as error:
            raise InputError(f"cannot read {where}: {error.strerror}") from None
    if isinstance(source, Mapping) and "type" in source:
        return read_function(source, f"{where}: function"), where
    return read_instance(source, where), where


@contextmanager
def _at(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None

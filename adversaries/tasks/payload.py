"""What a worker needs for a run of tasks, with the users' code inside, so that no file has to be copied."""

from __future__ import annotations

import ast
import hashlib
import io
import linecache
import os
import pickle
import re
import sys
import types
from dataclasses import dataclass
from functools import cached_property
from importlib.abc import SourceLoader
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_loader
from pathlib import Path
from typing import Any

import cloudpickle

from adversaries.algorithm import Algorithm
from adversaries.play.origins import installed_package, is_built_in, is_library
from adversaries.play.reach import Reach
from adversaries.request_answer.rules import Rules
from adversaries.tasks import USER_MODULE
from adversaries.tasks.constants import constants
from lps.errors import InputError

_OURS = {"verifier", "adversaries", "lps"}


@dataclass(frozen=True)
class Payload:
    """A pickle, and the source of the users' files that it refers to, by module name."""

    pickled: bytes
    sources: dict[str, tuple[str, bytes]]
    code: str  # a digest of the users' code, which tells an edited algorithm from the one before; "" if none

    @cached_property
    def digest(self) -> str:
        """Tells payloads apart, so that a worker opens each once."""
        return hashlib.sha256(self.pickled + self.code.encode()).hexdigest()

    def open(self) -> Any:
        """The content. Users' modules are run afresh from the payload, whatever the worker's disk holds."""
        sys.meta_path[:] = [
            _Sources(self.sources),
            *(f for f in sys.meta_path if not isinstance(f, _Sources)),
        ]
        for name, (path, text) in self.sources.items():
            sys.modules.pop(name, None)
            linecache.cache[path] = len(text), None, text.decode(errors="replace").splitlines(True), path
        return pickle.loads(self.pickled)


def pack(content: object) -> Payload:
    """Users' files travel as source. Code from a script, a notebook or a test module travels by value."""
    try:
        survey = _Survey()
        survey.dump(content)
        by_value = [
            module
            for module in survey.modules
            if module.__name__ not in cloudpickle.list_registry_pickle_by_value()
        ]
        for module in by_value:
            cloudpickle.register_pickle_by_value(module)
        try:
            pickled = cloudpickle.dumps(content)
        finally:
            for module in by_value:
                cloudpickle.unregister_pickle_by_value(module)
    except (pickle.PicklingError, TypeError, AttributeError) as error:
        raise InputError(f"this work cannot be sent to workers or resumed: {error}") from None
    texts = sorted({*survey.texts, *(text for _, text in survey.sources.values())})
    code = hashlib.sha256(b"\0".join(texts)).hexdigest() if survey.users_code else ""
    return Payload(pickled, survey.sources, code)


class _Survey(cloudpickle.Pickler):  # type: ignore[misc]
    """A dry run that notes which of the users' code the content refers to."""

    def __init__(self) -> None:
        super().__init__(io.BytesIO())
        self.sources: dict[str, tuple[str, bytes]] = {}
        self.modules: set[types.ModuleType] = set()
        self.texts: set[bytes] = set()
        self.users_code = False  # the question names built-in code, whose text may change between releases

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, type) and "digest" in vars(
            value
        ):  # a class made from data, as a saved strategy is
            self.texts.add(str(vars(value)["digest"]).encode())
            self.users_code = True
        if isinstance(value, Algorithm):
            self._note_constants(value.purity.reach, value.cls)
        elif isinstance(value, Rules):
            self._note_constants(Reach(type(value.subject), {}), type(value.subject))
        elif isinstance(body := getattr(value, "__dict__", {}).get("body"), types.FunctionType):  # a claim
            self._note_constants(Reach(body, {}), body)
        module = _home(value)
        if module is not None and _is_users(module):
            self.users_code = True
            if module.__name__.startswith(USER_MODULE) or module.__name__ in self.sources:
                path = module.__file__ or ""
                self._ship(module.__name__, path, Path(path).absolute().parent)
            elif os.path.isfile(getattr(module, "__file__", None) or ""):
                self.texts.add(_text(module.__file__ or ""))
                self.modules |= {module} - {sys.modules["__main__"]}
            elif isinstance(value, types.FunctionType):  # typed into a notebook
                self.texts.add(_bytecode(value.__code__))
        return super().reducer_override(value)

    def _note_constants(self, reach: Reach, owner: Any) -> None:
        """What the code reads beside its text, and the files that it names as FILE.py:Class."""
        self.texts.update(constants(reach, just_loaded=owner.__module__.startswith(USER_MODULE)))
        for file in {function.__code__.co_filename for function in reach.functions}:
            if os.path.isfile(file) and not is_built_in(file):
                self.users_code = True
                self.texts.add(text := _text(file))
                named = _Survey()
                for path in map(os.fsdecode, re.findall(rb"""["']([^"'\n\0]+\.py):\w+["']""", text)):
                    if os.path.isfile(path):
                        named._ship(path, path, Path(path).absolute().parent)
                self.texts.update(source for _, source in named.sources.values())

    def _ship(self, name: str, path: str, folder: Path) -> None:
        """A file, and whatever its import statements name in the folder of the user's file."""
        if name in self.sources:
            return
        self.sources[name] = path, _text(path) if os.path.exists(path) else b""  # __init__.py may be implied
        for top in _imported(self.sources[name][1]) - _OURS - sys.stdlib_module_names:
            if (file := folder / f"{top}.py").is_file():
                self._ship(top, str(file), folder)
            elif (files := list((folder / top).rglob("*.py"))) and not _is_installed(top):
                for file in {
                    *files,
                    *(each.with_name("__init__.py") for each in files),
                    folder / top / "__init__.py",
                }:
                    parts = file.relative_to(folder).with_suffix("").parts
                    self._ship(".".join(parts).removesuffix(".__init__"), str(file), folder)


def _imported(text: bytes) -> set[str]:
    try:
        nodes = list(ast.walk(ast.parse(text)))
    except (SyntaxError, ValueError):  # it fails when it is imported, if it ever is
        return set()
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    return {name.partition(".")[0] for name in names}


def _is_installed(name: str) -> bool:
    return (
        name in sys.modules
        and bool(getattr(sys.modules[name], "__file__", None))
        and not _is_users(sys.modules[name])
    )


def _home(value: object) -> types.ModuleType | None:
    if isinstance(value, types.ModuleType):
        return value
    name = getattr(value, "__module__", None) if callable(value) else None
    return sys.modules.get(name) if isinstance(name, str) else None


def _is_users(module: types.ModuleType) -> bool:
    if module.__name__ == "__main__" or module.__name__.startswith(USER_MODULE):
        return True
    file = getattr(module, "__file__", None) or "<frozen"
    return module.__name__.partition(".")[0] not in _OURS and not (
        is_library(file) or installed_package(file)
    )


def _text(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _bytecode(code: types.CodeType) -> bytes:
    constants = (_bytecode(c) if isinstance(c, types.CodeType) else c for c in code.co_consts)
    return code.co_code + repr((code.co_names, *constants)).encode()


class _Sources(SourceLoader):
    """Imports modules from a payload."""

    def __init__(self, sources: dict[str, tuple[str, bytes]]) -> None:
        self.sources = sources

    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return spec_from_loader(fullname, self) if fullname in self.sources else None

    def get_filename(self, fullname: str) -> str:
        return self.sources[fullname][0]

    def get_data(self, path: str) -> bytes:
        return dict(self.sources.values())[path]

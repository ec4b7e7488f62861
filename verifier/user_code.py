"""Users' Python files: the one kind of input that is run."""

import linecache
import os
import sys
import types
import zlib
from typing import Any

from adversaries.play.runner import user_line
from adversaries.tasks import USER_MODULE
from lps.budget import Interrupt, interruptible
from lps.errors import InputError, LimitReached, quoted, suggestion


@interruptible
def load_module(path: str) -> types.ModuleType:
    """Run a file as a module. It can import its neighbours, as it could if Python ran it."""
    try:
        with open(path, "rb") as file:
            code = compile(file.read(), path, "exec", dont_inherit=True, optimize=0)  # keeps asserts
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except (SyntaxError, ValueError) as error:
        place = f"{path}, line {error.lineno}" if isinstance(error, SyntaxError) and error.lineno else path
        raise InputError(f"{place}: {type(error).__name__}: {getattr(error, 'msg', error)}") from None
    whole = os.path.abspath(path)
    module = types.ModuleType(f"{USER_MODULE}{zlib.crc32(os.fsencode(whole)):08x}")
    module.__file__ = path
    sys.modules[module.__name__] = module  # dataclasses look their module up
    if (folder := os.path.dirname(whole)) not in sys.path:
        sys.path.append(folder)
    linecache.checkcache(path)
    try:
        exec(code, vars(module))
    except Interrupt as interrupt:
        raise LimitReached(f"{interrupt}, while {path} was loading") from None
    except (Exception, SystemExit) as error:
        raise InputError(
            f"{path} raised {type(error).__name__} while loading: {error}, {user_line(error)}"
        ) from None
    return module


def names_a_file(name: str) -> bool:
    """Whether a name has the form FILE.py:Class, or is a try at it."""
    return ".py:" in name or name.endswith(".py")


def is_problem(source: object) -> bool:
    """Whether this is meant as a user's own problem: FILE.py:Class, a class, or an object of one."""
    if isinstance(source, str):
        return names_a_file(source)
    cls = source if isinstance(source, type) else type(source)
    return hasattr(cls, "goal") or callable(getattr(cls, "answers", None))


def load_class(name: str) -> type[Any]:
    """The class that FILE.py:Class names."""
    path, _, class_name = name.rpartition(":") if ".py:" in name else (name, "", "")
    module = load_module(path)
    found = getattr(module, class_name, None)
    if isinstance(found, type):
        return found
    classes = [
        key
        for key, value in vars(module).items()
        if getattr(value, "__module__", "") == module.__name__ and isinstance(value, type)
    ]
    fault = f" has no class {quoted(class_name)}" if class_name else f": name the class, as in {path}:Class"
    raise InputError(f"{path}{fault}{suggestion(class_name, classes)}")

"""The papers. Each folder here is one, under its key, and each of its parts is optional.

`algorithms/` and `adversaries/` hold one class in each file, `claims/` the statements, `checker/` the rules
that confirm an adversary's best reply, `examples.py` named instances, and `cases.py` instances on which
the guarantees are tested.
"""

import os
from importlib import import_module
from types import ModuleType


def names() -> list[str]:
    """The keys of all papers."""
    folders = ((root, name) for root in __path__ for name in os.listdir(root))
    return sorted(name for root, name in folders if os.path.isfile(os.path.join(root, name, "__init__.py")))


def modules(key: str, part: str) -> list[str]:
    """The names of the modules in a folder of a paper. One that starts with _ holds shared steps."""
    folders = (os.path.join(root, key, part) for root in __path__)
    files = (file for folder in folders if os.path.isdir(folder) for file in os.listdir(folder))
    return sorted(
        file.removesuffix(".py") for file in files if file.endswith(".py") and not file.startswith("_")
    )


def load(key: str, *path: str) -> ModuleType:
    """A module of a paper."""
    return import_module(".".join([__name__, key, *path]))

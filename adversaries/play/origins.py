"""Whose code a file or module is."""

from __future__ import annotations

import os
import sys
import types
from functools import lru_cache

# Their functions depend on their arguments alone, so their insides are not searched for state. Any other
# installed package may be the user's own.
_KNOWN_PACKAGES = frozenset({
    "_pytest", "attr", "attrs", "distributed", "flint", "hypothesis", "IPython", "loky", "matplotlib",
    "mpmath", "networkx", "numpy", "ortools", "pandas", "pluggy", "pulp", "pytest", "rich", "sage", "scipy",
    "sympy", "psutil", "cloudpickle",
})  # fmt: skip
_OURS = "lps", "adversaries", "verifier"
_ALGORITHMS = "papers", "toolkit"  # the parts of `verifier` that are played like users' code
_ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))


def _is_under(filename: str, *folders: str) -> bool:
    return filename.startswith(os.path.join(*folders, ""))


def is_built_in(filename: str) -> bool:
    """Whether a file is this product's, and yet the code of an algorithm, an adversary or a claim."""
    return filename.startswith(tuple(os.path.join(_ROOT, "verifier", part) for part in _ALGORITHMS))


@lru_cache(maxsize=4096)
def installed_package(filename: str) -> str | None:
    """The name of the installed package that holds a file, if one does and it is not this product."""
    folders = filename.split(os.sep)
    places = [place for place, name in enumerate(folders[:-1]) if name in ("site-packages", "dist-packages")]
    if not places or is_built_in(filename):
        return None
    return folders[places[-1] + 1].partition(".")[0]


@lru_cache(maxsize=4096)
def is_library(filename: str) -> bool:
    """Whether a file is the engine's, Python's or a well-known package's, and so no algorithm's own."""
    if is_built_in(filename):
        return False
    if filename.startswith("<frozen") or any(_is_under(filename, _ROOT, package) for package in _OURS):
        return True
    if package := installed_package(filename):
        return package in _KNOWN_PACKAGES
    return _is_under(filename, os.path.dirname(os.__file__))


def is_library_module(module: types.ModuleType | None) -> bool:
    """`is_library`, for a module."""
    if module is None or module.__name__ == "__main__":
        return False
    if filename := getattr(module, "__file__", None):
        return is_library(filename)
    top = module.__name__.partition(".")[0]
    return top in sys.stdlib_module_names or top in _KNOWN_PACKAGES

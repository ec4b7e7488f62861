"""The shape of the source, where import-linter does not reach."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

from verifier import papers, problems

ROOT = Path(__file__).resolve().parents[2]


def modules(*packages):
    files = (file for package in packages for file in (ROOT / package).rglob("*.py"))
    return {".".join(f.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): f for f in files}


def imported(node, known):
    """The modules that are imported at run time, also inside functions."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return
    if isinstance(node, ast.ImportFrom):
        for alias in node.names:
            yield whole if (whole := f"{node.module}.{alias.name}") in known else node.module
    for child in ast.iter_child_nodes(node):
        yield from imported(child, known)


def test_there_is_no_import_circle():
    known = modules("verifier", "adversaries", "lps")
    graph = {name: set(imported(ast.parse(file.read_text()), known)) for name, file in known.items()}
    assert set(TopologicalSorter(graph).static_order()) >= set(known)  # it raises on a circle


def test_the_engine_names_no_problem_and_no_paper():
    words = "|".join([*problems.names(), *papers.names()])
    classes = "|".join(type(problem).__name__.removesuffix("Problem") for problem in problems.every())
    named = re.compile(rf"""["'`]({words})["'`.]|\b({classes})\b[(.,:)]""")
    texts = {name: file.read_text() for name, file in modules("adversaries", "lps").items()}
    # An example in a docstring may play a built-in.
    texts = {name: re.sub(r"(?m)^ *(>>>|\.\.\.) .*$", "", text) for name, text in texts.items()}
    assert {name: found[0] for name, text in texts.items() if (found := named.search(text))} == {}

"""A user can copy any built-in as a start: it needs only public names, and explains itself."""

import ast
import inspect
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import verifier
from adversaries.play.habits import Habit
from lps.limits import MAX_DIGITS, MAX_ELEMENTS
from verifier import papers
from verifier.papers.chjkt.adversaries import _parameters
from verifier.registry import builtin_class, builtin_names, resolve

ROOT = Path(papers.__file__).parent
FILES = sorted([*ROOT.glob("*/algorithms/*.py"), *ROOT.glob("*/adversaries/*.py")])
BUILT_INS = [(name, kind) for kind in ("algorithm", "adversary") for name in builtin_names(kind)]
PUBLIC = ("verifier", "verifier.functions", "verifier.optima", "verifier.toolkit")


def is_allowed(module, name=None):
    if module in PUBLIC:
        return name is None or name in import_module(module).__all__
    top = module.partition(".")[0]  # empty for a relative import, which a copy could not follow
    return module.startswith("verifier.papers.") or top not in ("", "verifier", "adversaries", "lps")


def private_imports(source):
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found += [alias.name for alias in node.names if not is_allowed(alias.name)]
        elif isinstance(node, ast.ImportFrom):
            module = "." * node.level + (node.module or "")
            found += [f"{module}.{alias.name}" for alias in node.names if not is_allowed(module, alias.name)]
    return found


@pytest.mark.parametrize("file", FILES, ids=lambda file: str(file.relative_to(ROOT)))
def test_only_public_names_are_imported(file):
    assert private_imports(file.read_text()) == []


@pytest.mark.parametrize(
    "source",
    [
        "import lps.masks",
        "from verifier import registry",
        "from verifier.toolkit import import_module",
        "from verifier.guarantee import Guarantee",
        "from . import _paper",
        "def late():\n    from adversaries.instance import Instance",
    ],
)
def test_a_private_import_is_noticed(source):
    assert private_imports(source)


def copied(name, kind, folder):
    cls = builtin_class(name, kind)
    return f"{shutil.copy(inspect.getfile(cls), folder / 'mine.py')}:{cls.__name__}"


@pytest.mark.parametrize("name", builtin_names())
def test_a_copied_algorithm_plays_as_the_built_in(name, tmp_path):
    case = min(papers.load(name.partition(".")[0], "cases").instances(name), key=lambda case: case.size)
    assert verifier.run(case, copied(name, "algorithm", tmp_path)).value == verifier.run(case, name).value


@pytest.mark.parametrize("name", builtin_names("adversary"))
def test_a_copied_adversary_plays_as_the_built_in(name, tmp_path):
    problem = builtin_class(name, "adversary").problem
    for opponent in (each for each in builtin_names() if builtin_class(each).problem == problem):
        try:
            ratio = verifier.attack(name, opponent).ratio
        except (verifier.InputError, verifier.RuleViolation):  # it tosses coins, or must be told too much
            continue
        assert verifier.attack(copied(name, "adversary", tmp_path), opponent).ratio == ratio
        return
    pytest.skip("no built-in algorithm can play against it")


@pytest.mark.parametrize("name", builtin_names())
def test_a_built_in_keeps_the_engines_shortcuts(name):
    purity = resolve(name).purity
    assert (purity.why_uncopied, purity.draw) == (None, None)
    assert Habit.CHECKS not in purity.habits


@pytest.mark.parametrize(("name", "kind"), BUILT_INS)
def test_a_docstring_has_a_summary_and_a_guarantee(name, kind):
    summary, *paragraphs = inspect.getdoc(builtin_class(name, kind)).split("\n\n")
    assert "\n" not in summary
    assert any(paragraph.startswith("Guarantee: ") for paragraph in paragraphs)


def test_the_toolkit_loads_no_solver_and_no_problem():
    code = "import sys, verifier.toolkit; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert [name for name in loaded.split() if name.startswith(("lps.exact", "flint"))] == []
    assert "verifier.problems.ranksum" not in loaded


def test_the_adversaries_know_the_limits_of_a_file():
    assert (_parameters.MAX_DIGITS, _parameters.MAX_ELEMENTS) == (MAX_DIGITS, MAX_ELEMENTS)

"""Every public function and class says what its arguments are, and has an example that is true."""

import doctest
import inspect
import re
from dataclasses import is_dataclass
from fractions import Fraction
from importlib import import_module
from importlib.util import find_spec

import pytest

import verifier

MODULES = ["verifier", "verifier.functions", "verifier.optima", "verifier.strategies", "verifier.toolkit"]
MADE_BY_THE_ENGINE = (
    verifier.Game,
    verifier.Arena,
    verifier.Element,
    verifier.ElementSet,
    verifier.Round,
    Exception,
)


def public():
    for module in map(import_module, filter(find_spec, MODULES)):
        for name in module.__all__:
            value = getattr(module, name)
            if getattr(value, "__module__", None) == "typing":  # an alias, which its module explains
                continue
            if inspect.isclass(value) or inspect.isfunction(inspect.unwrap(value)):
                yield pytest.param(value, id=f"{module.__name__}.{name}")


every_public_name = pytest.mark.parametrize("value", list(public()))


def members(cls):
    """The public methods and properties that a class defines itself."""
    return [
        name
        for name, member in vars(cls).items()
        if name[0] != "_"
        and (inspect.isroutine(member) or isinstance(member, property))
        and getattr(member, "__name__", name) == name  # not an alias of an operator
    ]


def parameters(value):
    """What a user passes or reads: arguments, or a record's own fields."""
    if inspect.isclass(value):
        if is_dataclass(value) or issubclass(value, tuple):
            return [name for name in inspect.get_annotations(value) if name[0] != "_"]
        if issubclass(value, MADE_BY_THE_ENGINE):
            return []
    return list(inspect.signature(value).parameters)


@every_public_name
def test_the_examples_are_true(value, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = [value.__doc__]
    if inspect.isclass(value):
        texts += [inspect.getdoc(getattr(value, name)) for name in members(value)]
    assert ">>>" in (value.__doc__ or ""), "there is no example"
    for text in filter(None, texts):
        names = {"__name__": "example", "verifier": verifier, "Fraction": Fraction}
        test = doctest.DocTestParser().get_doctest(text, names, value.__name__, None, None)
        report = []
        doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test, out=report.append)
        assert not report, "".join(report)


@every_public_name
def test_every_parameter_is_mentioned(value):
    """A name counts where it heads an entry, as in `seconds, memory : optional`, or stands in backticks."""
    text = inspect.cleandoc(value.__doc__ or "").partition("\nExamples\n")[0]
    entries = re.findall(r"^([*\w, ]+?)(?: : .*)?$", text.partition("\n---")[2], re.MULTILINE)
    listed = [name.lstrip("*") for entry in entries for name in entry.split(", ")]
    assert set(parameters(value)) <= {*listed, *re.findall(r"`(\w+)`", text)}


@every_public_name
def test_every_method_is_described(value):
    """An override may rest on the docstring of the method that it overrides."""
    for name in members(value) if inspect.isclass(value) else ():
        owners = [vars(cls)[name] for cls in value.__mro__ if name in vars(cls)]
        assert any(member.__doc__ for member in owners), name

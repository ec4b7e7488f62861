"""The ratio as a formula in one parameter."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from typing import Any, Literal

from adversaries.instance import Instance
from lps.errors import InputError
from lps.fields import Json
from lps.numbers import Certain, Rational, ends, exact_text
from verifier.formulas import writing
from verifier.pages.headings import with_settings
from verifier.results import Result, Row, show_order, trust_rows
from verifier.tables.cells import csv_text, decimals

_LISTED_POINTS = 100


@dataclass(frozen=True)
class Quotient:
    """Two polynomials by their coefficients, the constant first."""

    numerator: tuple[Fraction, ...]
    denominator: tuple[Fraction, ...]

    def __call__(self, point: Fraction) -> Fraction:
        top, bottom = (
            reduce(lambda total, term: total * point + term, reversed(terms), Fraction(0))
            for terms in (self.numerator, self.denominator)
        )
        if not bottom:
            raise InputError(f"pieces: a term divides by 0 at {exact_text(point)}")
        return top / bottom


@dataclass(frozen=True)
class End:
    """An end of a piece. An irrational one is a real root of `polynomial`, counted from 0 at the left."""

    value: Certain
    included: bool
    polynomial: tuple[Fraction, ...] | None = None
    root: int | None = None


@dataclass(frozen=True)
class Piece:
    """From `low` to `high` the ratio is the least of the `terms`."""

    low: End
    high: End
    terms: tuple[Quotient, ...]

    def __post_init__(self) -> None:
        if not self.terms:
            raise InputError("pieces: each needs a term")

    def value(self, point: Fraction) -> Fraction:
        return min(term(point) for term in self.terms)

    def holds(self, point: Fraction) -> bool:
        low, high = self.low, self.high
        above = low.value <= point if low.included else low.value < point
        return above and (high.value >= point if high.included else high.value > point)


@dataclass(frozen=True)
class Best:
    """The greatest ratio of a gain, or the least of a cost."""

    at: Certain
    ratio: Certain
    attained: bool  # if not, `ratio` is only the limit as the parameter nears `at`
    places: tuple[str, ...]  # all best points and intervals, in SymPy's spelling


@dataclass(frozen=True, kw_only=True)
class FormulaResult(Result):
    """The answer of `run` where `for_` gives an interval. `formula` is the ratio, as a SymPy expression.

    Attributes
    ----------
    parameter : str
        The name of the unknown.
    best
        `ratio` is the greatest ratio of a gain or the least of a cost, and `at` a value that gives it.
        `attained` is false if it is only a limit at `at`. `places` lists all best values, as text.
    pieces : tuple
        The formula as data. Each has the ends `low` and `high`, and the `terms` whose least is the ratio.
    goal : {"max", "min"}
        Whether the score is a gain or a cost.
    algorithm, parameters, knows, instance, order, measure, trusted
        As in `RunResult`.

    Examples
    --------
    >>> result = verifier.run("uniform:3,1", "stv.classical", measure="probability", for_="p in [0, 1]")
    >>> result.formula
    p**3/6 - p**2 + p/2 + 1/3
    >>> result.best.at.expression
    '2 - sqrt(3)'
    """

    verb = "run"
    parameter: str
    best: Best
    pieces: tuple[Piece, ...]
    goal: Literal["max", "min"]
    algorithm: str
    parameters: dict[str, str]
    knows: tuple[str, ...]
    instance: Instance
    order: tuple[int, ...] | Literal["random"]
    measure: str | None = None
    trusted: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        if not self.pieces:
            raise InputError("pieces: there must be at least one")
        super().__post_init__()

    @cached_property
    def formula(self) -> Any:
        """The ratio as a SymPy expression in `Symbol(parameter)`. It holds within the range alone."""
        return writing.expression(self.pieces, self.parameter)

    @property
    def text(self) -> str:
        """The formula as text that SymPy parses."""
        return writing.text(self.pieces, self.parameter)

    def ratio_at(self, point: Rational) -> Fraction:
        """The exact ratio at a rational point of the range."""
        for piece in self.pieces:
            if piece.holds(Fraction(point)):
                return piece.value(Fraction(point))
        raise InputError(f"{exact_text(point)} is outside the range of {self.parameter}")

    def rows(self) -> list[Row]:
        """The table for people."""
        name, best, order = self.parameter, self.best, show_order(self.order, self.instance.size)
        facts = {"knows": ", ".join(self.knows), "measure": self.measure, "order": order}
        formula = (
            f"{writing.least(piece.terms, name)}  for {writing.where(piece, name)}" for piece in self.pieces
        )
        rows = [
            ("algorithm", with_settings(self.algorithm, self.parameters)),
            *((label, words) for label, words in facts.items() if words),
            ("ratio", "\n".join(formula)),
            (f"best {name}", writing.number(best.at)),
            ("best ratio", writing.number(best.ratio)),
        ]
        if not best.attained:
            rows.append(("attained", f"no: it is the limit as {name} nears {' or '.join(best.places)}"))
        elif len(best.places) > 1 or (best.places[:1] and best.places[0][:1] in "[("):
            rows.append((f"all best {name}", " and ".join(best.places)))
        return [*rows, *trust_rows(self.trusted)]

    def to_json(self) -> Json:
        """What `--json` prints. `formula` is the `text`."""
        form = super().to_json()
        return {"format": form["format"], "verb": self.verb, "formula": self.text} | form

    def to_latex(self) -> str:
        """What `--latex` prints."""
        from verifier.pages.latex_ranges import latex_formula

        return latex_formula(self)

    def to_csv(self) -> str:
        """What `--csv` prints: the ratio at each hundredth of the range."""
        low, high = ends(self.pieces[0].low.value)[0], ends(self.pieces[-1].high.value)[1]
        points = (low + (high - low) * step / _LISTED_POINTS for step in range(_LISTED_POINTS + 1))
        ratios = {x: piece.value(x) for x in points for piece in self.pieces if piece.holds(x)}
        lines = [[writing.short(x), exact_text(ratio), *decimals(ratio)] for x, ratio in ratios.items()]
        return csv_text([[self.parameter, "ratio", "kind", "lower", "upper"], *lines])

    def _repr_html_(self) -> str:
        from verifier.pages.notebook import charts_html

        return super()._repr_html_() + charts_html(self)

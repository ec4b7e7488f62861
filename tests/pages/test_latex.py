"""`--latex`: values keep their kind, and users' text stays text."""

import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest

from lps.numbers import Enclosure
from tests.pages.samples import NASTY, records
from verifier.pages import tex
from verifier.pages.latex import latex

FORMULAS = {
    "x**2**k": "x ^{2^{k}}",
    "x^-y*2": r"x ^{-y} \cdot 2",
    "k**(-k/(k-1)) <= e*k": r"k ^{- k / (k - 1)} \le e \cdot k",
    "2**(a+b)**c": "2 ^{(a + b)^{c}}",
    "2**log(x)+1": r"2 ^{\ln(x)} + 1",
    "floor(sqrt(alpha)) != 1e-3": r"\lfloor \sqrt{ \alpha } \rfloor \ne (1 \cdot 10^{-3})",
    "x1'**2 == abs(size)": r"{x_{1}'} ^{2} = \left| \mathit{size} \right|",
    "f(A|B) >= f()": r"f ( A \mid B ) \ge f(\emptyset)",
    "Sum(1/i, (i, 1, n))**2": r"(\sum_{i = 1}^{n} (1 / i)) ^{2}",
    "Limit(binomial(2*n, n)/n!, n, oo)": r"\lim_{n \to \infty} ({2 \cdot n \choose n} / n !)",
    "Integral(log(x, 2), (x, 1, t))": r"\int_{1}^{t} (\log_{2} (x)) \, dx",
}


@pytest.mark.parametrize(("source", "typeset"), FORMULAS.items())
def test_formulas_keep_their_meaning(source, typeset):
    assert tex.formula(source) == f"${typeset}$"


def test_text_is_escaped():
    assert tex.text(r"\input{x} 5% a_b --c") == r"\textbackslash{}input\{x\} 5\% a\_b -{}-c"
    assert tex.text("Erdős α ≠ 日") == r"Erd\H{o}s \ensuremath{\alpha} \ensuremath{\ne} {[U+65E5]}"
    assert tex.formula(r"\input{x}") == r"\texttt{\textbackslash{}input\{x\}}"


def test_enclosures_are_rounded_outwards():
    assert tex.value(Enclosure(Fraction(2, 3), Fraction(2, 3) + Fraction(1, 10**20))) == (
        r"$\in [0.66666666, 0.66666667]$"
    )
    assert tex.value(Enclosure(Fraction(-1, 3), Fraction(1, 3))) == r"$\in [-0.33333334, 0.33333334]$"


def test_the_command_prints_a_table(cli):
    outcome = cli("worst-order", "complete:4", "--algorithm", "ccz.greedy", "--latex")
    assert outcome.status == 0
    assert "ratio & $1/2$ \\\\\nopt/value & $2$ \\\\" in outcome.out


def test_what_limits_a_result_is_printed_with_it():
    assert r"ratio & $\approx" in latex(records()["sampled"])
    assert "100, with seed 1" in latex(records()["sampled"])
    assert r"ratio & $\in [" in latex(records()["enclosed"])
    assert "Not finished:} out of time" in latex(replace(records()["search"], stopped="out of time"))
    assert "It is false that" in latex(records()["refuted"])
    assert r"integers $k$ with $2 \le k$" in latex(records()["proved"])


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="pdflatex is not on PATH")
def test_everything_compiles(tmp_path):
    listing = records()["list"]
    results = [
        *records().values(),
        replace(records()["run"], algorithm=NASTY, notes=(NASTY, "".join(map(chr, range(0x2300, 31, -7))))),
        replace(listing, items=tuple(replace(item, name="[a]*") for item in listing.items) * 3),
    ]
    body = "\n\n".join([*map(latex, results), *map(tex.formula, FORMULAS)])
    (tmp_path / "all.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{longtable}}\\begin{{document}}\n{body}\n\\end{{document}}",
        encoding="ascii",
    )
    command = [
        "pdflatex",
        "-draftmode",
        "-halt-on-error",
        "-interaction=nonstopmode",
        "-no-shell-escape",
        "all",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout[-2000:]

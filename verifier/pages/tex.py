"""Text, values and formulas as LaTeX source that needs no package."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction

from lps.certificates.prove.parser import FUNCTIONS
from lps.numbers import Certain, Enclosure, Estimate, Value, decimal, exact_text, is_infinite
from verifier.pages.values import LONGEST_FRACTION, leading_digits


def _commands(characters: str, names: str) -> dict[str, str]:
    return {character: f"\\{name}" for character, name in zip(characters, names.split(), strict=True)}


_GREEK = _commands(
    "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩℓ",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ell",
)
_MATH = {
    **_GREEK,
    **_commands("≤≥≠≈×·∞∅√→±∈∖", "le ge ne approx times cdot infty emptyset surd to pm in setminus"),
    **_commands("∪∩⊂⊃⊆⊇⌊⌋⌈⌉∑", "cup cap subset supset subseteq supseteq lfloor rfloor lceil rceil sum"),
    **{raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{lowered: f"_{digit}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "<": "<",
    ">": ">",
    "|": "|",
    "−": "-",
}
_TEXT = {
    **{special: f"\\{special}" for special in "#$%&_{}"},
    **{character: f"\\ensuremath{{{command}}}" for character, command in _MATH.items()},
    # In braces, since after \\ a bracket or a star would be read as its argument.
    **{character: f"{{{character}}}" for character in "[]*`"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\texttt{\char34}",
    "…": r"\ldots{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "’": "'",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "ł": r"\l{}",
    "\t": " ",
    "\n": " ",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def text(words: str) -> str:
    """Any text, safe in a paragraph or a table. A character that LaTeX may lack appears as its code point."""
    pieces = re.findall("(?s).[\u0300-\u036f]*", unicodedata.normalize("NFD", words))
    return re.sub("-(?=-)", "-{}", "".join(map(_character, pieces)))  # two hyphens would become a dash


def _character(piece: str) -> str:
    if (whole := unicodedata.normalize("NFC", piece)) in _TEXT:
        return _TEXT[whole]
    letter, accent = piece[0], piece[1:]
    if not accent and " " <= letter <= "~":
        return letter
    if letter in _GREEK and accent == "\u0302":
        return f"\\ensuremath{{\\hat{_GREEK[letter]}}}"
    if letter.isascii() and letter.isalpha() and accent in _ACCENTS:
        return f"\\{_ACCENTS[accent]}{{{letter}}}"
    return "".join(f"{{[U+{ord(character):04X}]}}" for character in whole)


def value(number: Value) -> str:
    """A value in math mode. An interval is rounded outwards, and dots end a decimal that is cut short."""
    if is_infinite(number):
        return r"$\infty$"
    if isinstance(number, Estimate):
        interval = f"[{decimal(number.low, 4)}, {decimal(number.high, 4, up=True)}]"
        return (
            f"$\\approx {decimal(round(number.mean, 4), 4)}$ "
            f"({decimal(100 * number.confidence)}\\% interval ${interval}$)"
        )
    if isinstance(number, Enclosure):
        return f"$\\in [{decimal(number.lower, 8)}, {decimal(number.upper, 8, up=True)}]$"
    written, digits = exact_text(number), leading_digits(Fraction(number), 6, r"\ldots")
    if number.denominator > 1 and len(written) > 2 * LONGEST_FRACTION:
        return f"${digits}$"
    return f"${written} = {digits}$" if number.denominator > 12 else f"${written}$"


def quotient(numerator: Sequence[Fraction], denominator: Sequence[Fraction], name: str) -> str:
    """Two polynomials by their coefficients, the constant first, for use in math mode."""
    top, bottom = _polynomial(numerator, name), _polynomial(denominator, name)
    return top if bottom == "1" else f"\\frac{{{top}}}{{{bottom}}}"


def _polynomial(coefficients: Sequence[Fraction], name: str) -> str:
    written = ""
    for degree, factor in enumerate(coefficients):
        if factor:
            top, bottom = exact_text(abs(factor.numerator)), exact_text(factor.denominator)
            size = f"\\frac{{{top}}}{{{bottom}}}" if bottom != "1" else "" if top == "1" and degree else top
            power = ("", name)[degree] if degree < 2 else f"{name}^{{{degree}}}"
            written += f" {'-' if factor < 0 else '+'} {size}{power}"
    return written.removeprefix(" +").strip() or "0"


def algebraic(number: Certain) -> str:
    """An end of a range, for use in math mode: a fraction, a square root or else its first digits."""
    if not isinstance(number, Enclosure):
        return exact_text(number)
    exact = formula(number.expression) if number.expression and "sqrt" in number.expression else ""
    return exact[1:-1] if exact.startswith("$") else leading_digits(number.lower, 8, r"\ldots")


_TOKEN = re.compile(r"(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?|[^\W\d_]\w*'*|\*\*|\.\.|[<>=!]=|\S")
_SIGNS = {
    **{sign: sign for sign in "+-/()[],<>="},
    "<=": r"\le",
    "≤": r"\le",
    ">=": r"\ge",
    "≥": r"\ge",
    "!=": r"\ne",
    "≠": r"\ne",
    "==": "=",
    "*": r"\cdot",
    "|": r"\mid",
    "&": r"\cap",
    "∩": r"\cap",
    "∪": r"\cup",
    "∖": r"\setminus",
    "\\": r"\setminus",
    "..": r",\ldots,",
    "oo": r"\infty",
    "inf": r"\infty",
    "pi": r"\pi",
    **{name: f"\\{name}" for name in ("in", "exp", "ln", "min", "max")},
    "!": "!",
    "∅": r"\emptyset",
    "⊆": r"\subseteq",
    "Min": r"\min",
    "Max": r"\max",
    "EulerGamma": r"\gamma",
    "log": r"\ln",
    "log2": r"\log_2",
    "log10": r"\log_{10}",  # a bare log is to base 2 in many papers
}
_AROUND = {
    "sqrt": (r"\sqrt{", "}"),
    "floor": (r"\lfloor", r"\rfloor"),
    "ceil": (r"\lceil", r"\rceil"),
    "ceiling": (r"\lceil", r"\rceil"),
    "abs": (r"\left|", r"\right|"),
    "Abs": (r"\left|", r"\right|"),
}
# By name and number of arguments, where the range of a sum counts as three.
_CALLS = {
    ("Sum", 4): r"\sum_{{{1} = {2}}}^{{{3}}} ({0})",
    ("Product", 4): r"\prod_{{{1} = {2}}}^{{{3}}} ({0})",
    ("Integral", 4): r"\int_{{{2}}}^{{{3}}} ({0}) \, d{1}",
    ("Limit", 3): r"\lim_{{{1} \to {2}}} ({0})",
    ("binomial", 2): r"{{{0} \choose {1}}}",
    ("harmonic", 1): r"H_{{{0}}}",
    ("factorial", 1): r"({0})!",
    ("log", 2): r"\log_{{{1}}} ({0})",
    ("Rational", 2): r"\frac{{{0}}}{{{1}}}",
}


def formula(source: str) -> str:
    """A formula of `prove` in math mode, sign for sign; anything else in typewriter type."""
    tokens, parts = _TOKEN.findall(source), []
    try:
        while tokens:
            parts.append(_next(tokens))
    except (LookupError, RecursionError):
        return f"\\texttt{{{text(source)}}}"
    return f"${' '.join(parts)}$" if parts else ""


def _next(tokens: list[str]) -> str:
    """Take one sign off the list, with the argument or the exponent that it governs."""
    token = tokens.pop(0)
    if token in ("**", "^"):
        return f"^{{{_exponent(tokens)}}}"
    if tokens[:1] == ["("] and any(token == name for name, _ in _CALLS) and (call := _call(token, tokens)):
        return f"({call})" if tokens[:1] in (["**"], ["^"]) else call
    if token in _AROUND:
        return f"{_AROUND[token][0]} {_bracketed(tokens)} {_AROUND[token][1]}"
    if token == "f" and tokens[:2] == ["(", ")"]:
        del tokens[:2]
        return r"f(\emptyset)"
    if token in _SIGNS:
        return _SIGNS[token]
    if match := re.fullmatch(r"([0-9.]*[0-9][0-9.]*)(?:[eE]([+-]?[0-9]+))?", token):
        return f"({match[1]} \\cdot 10^{{{match[2]}}})" if match[2] else token
    if not (match := re.fullmatch(r"([A-Za-z]+|\w)(?:_?([0-9]+)|_([A-Za-z0-9]+))?('*)", token)):
        raise LookupError(token)
    name, index = match[1], match[2] or match[3]
    if not (name.isascii() and name.isalpha()):
        name = _GREEK[name]
    elif len(name) > 1:
        name = f"\\{name}" if f"\\{name}" in _GREEK.values() else f"\\mathit{{{name}}}"
    return f"{{{name}{f'_{{{index}}}' if index else ''}{match[4]}}}" if index or match[4] else name


def _call(name: str, tokens: list[str]) -> str | None:
    """A function that has a notation of its own. Its arguments are taken off the list only if it has."""
    rest = list(tokens)
    arguments = _arguments(rest, ranged=(name, 4) in _CALLS)
    if (name, len(arguments)) not in _CALLS:
        return None
    if name == "Limit" and "infty" not in arguments[2]:
        arguments[2] = f"({arguments[2]})^+"
    tokens[:] = rest
    return _CALLS[name, len(arguments)].format(*arguments)


def _arguments(tokens: list[str], *, ranged: bool) -> list[str]:
    arguments: list[str] = []
    while tokens.pop(0) != ")":
        if ranged and arguments and tokens[0] == "(":
            arguments += _arguments(tokens, ranged=False)
            continue
        parts = []
        while tokens[0] not in (",", ")"):
            parts.append(f"({_bracketed(tokens)})" if tokens[0] == "(" else _next(tokens))
        arguments.append(" ".join(parts))
    return arguments


def _bracketed(tokens: list[str]) -> str:
    if tokens.pop(0) != "(":
        raise LookupError("(")
    parts = []
    while tokens[0] != ")":
        parts.append(f"({_bracketed(tokens)})" if tokens[0] == "(" else _next(tokens))
    tokens.pop(0)
    return " ".join(parts)


def _exponent(tokens: list[str]) -> str:
    """A power binds tighter than a sign, and from the right."""
    if tokens[0] in "+-":
        return tokens.pop(0) + _exponent(tokens)
    if grouped := tokens[0] == "(":
        atom = _bracketed(tokens)
    elif tokens[0] in (*FUNCTIONS, "Min", "Max") and tokens[0] not in _AROUND:
        atom = _call(name := tokens.pop(0), tokens) or f"{_SIGNS[name]}({_bracketed(tokens)})"
    else:
        atom = _next(tokens)
    if tokens[:1] in (["**"], ["^"]):
        return (f"({atom})" if grouped else atom) + _next(tokens)
    return atom

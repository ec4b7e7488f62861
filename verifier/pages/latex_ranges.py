"""A table or a formula for a paper."""

from typing import Any

from verifier.pages import tex
from verifier.pages.latex import tabular, with_remarks
from verifier.tables import cells


def latex_table(table: Any) -> str:
    """The rows of a table, and below them what they share."""
    heads, *rows = cells.as_text(table.rows, tex.value, tex.text, lambda row: f"${_formula(row)}$")
    shared = "; ".join(f"{label}: {words}" for label, words in cells.shared_facts(table.rows))
    body = tabular(["l"] * len(heads), rows, heads) + f"\n\n\\noindent {tex.text(shared)}." * bool(shared)
    return with_remarks(body, table)


def latex_formula(result: Any) -> str:
    """A formula as a display, and then the rest of its result."""
    values = {label: tex.value(value) for label, value in cells.numbers(result).items()}
    if len(result.best.places) == 1:  # the row above has the place, which here is in SymPy's spelling
        values["attained"] = tex.text(f"no: it is the limit at the best {result.parameter}")
    rows = [
        (tex.text(label), values.get(label) or tex.text(words))
        for label, words in result.rows()
        if label != "ratio"
    ]
    return with_remarks(
        f"\\[ \\mathrm{{ratio}} = {_formula(result)} \\]\n\n{tabular(['l', 'l'], rows)}", result
    )


def _formula(result: Any) -> str:
    name = tex.formula(result.parameter)
    name = name[1:-1] if name.startswith("$") else f"\\mbox{{{name}}}"
    cases = []
    for piece in result.pieces:
        terms = ", ".join(tex.quotient(term.numerator, term.denominator, name) for term in piece.terms)
        low, high = (tex.algebraic(end.value) for end in (piece.low, piece.high))
        above, below = (r"\le" if end.included else "<" for end in (piece.low, piece.high))
        where = f"{name} = {low}" if piece.low == piece.high else f"{low} {above} {name} {below} {high}"
        cases.append((f"\\min\\left({terms}\\right)" if len(piece.terms) > 1 else terms, where))
    if len(cases) == 1:
        return r"{} \quad ({})".format(*cases[0])
    return r"\left\{\begin{array}{ll} " + r" \\ ".join(map(" & ".join, cases)) + r" \end{array}\right."

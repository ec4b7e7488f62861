"""Give each benchmark statement to one system, in a process of its own, and print the counts as JSON.

The peers get the statement as our parser reads it, and need not show that it is defined. z3 and cvc5 have no
sums or limits, so those count as undecided; they get exp, log and powers as far as they have them.
"""

import json
import multiprocessing
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import cvc5
import sympy
import z3

import verifier
from lps import smtlib
from lps.certificates.prove.polymatroid import is_about_sets
from lps.certificates.prove.statement import Statement
from lps.certificates.prove.terms import Term, exp, log
from verifier.inequalities.closed_forms import to_sympy
from verifier.inequalities.smt import Script

Question = tuple[str, list[str], list[str]]


class Transcendental(Script):
    def _written(self, term: Term) -> str:
        if term.op == "power":
            return self.term(exp(term.args[1] * log(term.args[0])))
        if term.op == "pi":
            return "PI"
        if term.op == "exp":
            return f"(EXP {self.term(term.args[0])})"
        if term.op == "log":
            self.require(f"(= (EXP {(name := self._unknown())}) {self.term(term.args[0])})")
            return name
        return super()._written(term)


def negation(question: Question) -> str:
    if is_about_sets(question[0]):
        with tempfile.TemporaryDirectory() as folder:
            verifier.prove(*question, export=(path := Path(folder, "set.smt2")))
            return path.read_text()
    statement = Statement(*question)
    script = Transcendental(statement.ranges, opaque=False)
    script.require(*map(script.fact, statement.hypotheses))
    script.require(smtlib.joined("or", (script.fact(x.negated()) for x in statement.claims)))
    return "\n".join(["(set-logic ALL)", *script.lines, "(check-sat)"])


def by_z3(question: Question) -> bool | None:
    solver = z3.Solver()
    solver.from_string(negation(question).replace("(EXP ", "(^ euler ").replace("PI", "pi"))
    return {"unsat": True, "sat": False}.get(str(solver.check()))


def by_cvc5(question: Question) -> bool | None:
    solver, said = cvc5.Solver(cvc5.TermManager()), ""
    parser = cvc5.InputParser(solver)
    text = negation(question).replace("(EXP ", "(exp ").replace("PI", "real.pi")
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "statement")
    while not (command := parser.nextCommand()).isNull():
        said += command.invoke(solver, parser.getSymbolManager())
    return {"unsat": True, "sat": False}.get(said.strip())


def by_sympy(question: Question) -> bool | None:
    """`doit` and `simplify` under the symbols' assumptions, and then `solveset` in one real variable."""
    statement = Statement(*question)
    symbols, values = {}, {}
    for name, (low, _, low_open, _, integer) in statement.ranges.items():
        sign = {"positive" if low_open else "nonnegative": True} if low else {}
        symbols[name] = sympy.Symbol(name, **{"integer" if integer else "real": True}, **sign)
        values[name] = symbols[name] + (to_sympy(low, sympy.Symbol) if low else 0)
    answers = []
    for term, relation in statement.claims:
        gap = sympy.simplify(to_sympy(term, values.__getitem__).replace(sympy.Limit, _limit).doit())
        if relation in ("exists", "infinite"):
            answers.append(gap.is_finite if relation == "exists" else gap == sympy.oo)
        elif (claim := sympy.Rel(gap, 0, relation)) in (sympy.true, sympy.false):
            answers.append(bool(claim))
        else:
            [(name, span)] = statement.ranges.items()
            low = to_sympy(span.low, sympy.Symbol) if span.low else -sympy.oo
            high = to_sympy(span.high, sympy.Symbol) if span.high else sympy.oo
            x = sympy.Symbol(name, real=True)
            fails = ~claim.subs(symbols[name], x - values[name] + symbols[name])
            empty = sympy.solveset(fails, x, sympy.Interval(low, high, *span[2:4])).is_empty
            answers.append(empty if empty or not span.integer else None)
    return None if None in answers or (statement.hypotheses and not all(answers)) else all(answers)


def _limit(body: Any, index: Any, *_: Any) -> Any:
    """A series as SymPy writes it, not as the limit of its partial sums."""
    if (
        isinstance(body, sympy.Sum | sympy.Product | sympy.Integral)
        and index not in body.function.free_symbols
    ):
        return body.subs(index, sympy.oo)
    return sympy.Limit(body, index, sympy.oo)


def by_ours(question: Question) -> bool | None:
    return {"proved": True, "refuted": False}.get(verifier.prove(*question).verdict)


def _answer(system: Callable[[Question], bool | None], question: Question, pipe: Any) -> None:
    with suppress(Exception):  # a statement that the system cannot take is undecided
        pipe.send(system(question))


def main(name: str, seconds: float) -> None:
    system = {"ours": by_ours, "z3": by_z3, "cvc5": by_cvc5, "sympy": by_sympy}[name]
    lines = [
        x
        for x in Path(__file__).parents[1].joinpath("statements.txt").read_text().splitlines()
        if x[0] != "#"
    ]
    context, times, wrong = multiprocessing.get_context("fork"), [], []
    for line in lines:
        truth, text, *rest = map(str.strip, line.split(";"))
        question = text, [x for x in rest if " in " in x], [x for x in rest if " in " not in x]
        ours, theirs = context.Pipe()
        child, start = context.Process(target=_answer, args=(system, question, theirs)), time.monotonic()
        child.start()
        child.join(seconds)
        child.kill()
        if ours.poll() and (answer := ours.recv()) is not None:
            if answer == (truth == "T"):
                times.append(time.monotonic() - start)
            else:
                wrong.append(line)
    counts = {"all": len(lines), "false": sum(x[0] == "F" for x in lines), "decided": len(times)}
    print(json.dumps({**counts, "wrong": wrong, "median": statistics.median(times or [0])}))


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))

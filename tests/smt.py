"""Two outside solvers, each reading an exported file with its own parser."""

import cvc5
import z3


def answers(text):
    """The set of what z3 and cvc5 say: {"unsat"} or {"sat"} where they agree."""
    first = z3.Solver()
    first.set("timeout", 20_000)
    first.from_string(text)
    second = cvc5.Solver(cvc5.TermManager())
    second.setOption("strict-parsing", "true")
    second.setOption("tlimit-per", "20000")
    parser = cvc5.InputParser(second)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "export")
    said = ""
    while not (command := parser.nextCommand()).isNull():
        said += command.invoke(second, parser.getSymbolManager())
    return {str(first.check()), said.strip()}

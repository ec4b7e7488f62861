"""The 0-1 program of a selection, written out for other solvers."""

import os
from collections.abc import Sequence

from lps.budget import checkpoint, exhausted
from lps.errors import InputError, LimitReached
from lps.exact.export import export
from lps.functions.base import SetFunction
from lps.masks import mask_of, members, submasks
from lps.optima.branch_and_cut import Incumbent, solve_program
from lps.optima.program import Block, SelectionProgram, has_structure
from lps.optima.selection import Chooser

_MAX_LISTED = 14  # elements, up to which all subsets are gone through


def export_selection(choosers: Sequence[Chooser], path: str | os.PathLike[str]) -> list[str]:
    """Write a .lp or .mps file whose optimum is that of the choosers. Returns notes for the user."""
    program, notes = SelectionProgram(choosers), []
    for x, chooser in zip(program.xs, choosers, strict=True):
        for payoff in chooser.payoffs:
            if not has_structure(payoff):
                _list_values(program, x, payoff)
    if all(len(block.names) <= _MAX_LISTED for block in program.lazy):
        for block in program.lazy:
            _list_rank_rows(program, block)
    else:
        most = sum(program.model.objective.values()) + 1  # never attained, so the program must bound itself
        if not solve_program(program, Incumbent(-1, most, None), certify=False).closed:
            raise LimitReached(f"{exhausted()}, before the rank rows for the export were found")
        notes.append(
            "the export holds only the rank rows that separation found: it has the same optimal value, "
            "but some of its solutions may be dependent sets"
        )
    return notes + export(program.model, path)


def _list_values(program: SelectionProgram, x: Block, payoff: SetFunction) -> None:
    """One variable for each independent set, of which exactly one is 1."""
    if len(x.names) > _MAX_LISTED:
        raise InputError(
            f"cannot export a function of type {payoff.type_name} on more than {_MAX_LISTED} elements: "
            "it has no compact 0-1 program"
        )
    sets = {(x.prefix, *members(s)): s for s in submasks(mask_of(x.names)) if x.matroid.independent_mask(s)}
    for name, mask in sets.items():
        program.model.binary(name, cost=payoff.evaluate(mask))
    program.model.row(("one set", x.prefix), dict.fromkeys(sets, 1), "==", 1)
    for e, variable in x.names.items():
        holding = {name: 1 for name, mask in sets.items() if mask >> e & 1}
        program.model.row(("holds", variable), {**holding, variable: -1}, "==", 0)


def _list_rank_rows(program: SelectionProgram, block: Block) -> None:
    """With 0 <= x <= 1, the rows of the flats that are unions of circuits describe the polytope."""
    ground, rank = mask_of(block.names), block.matroid.evaluate
    for mask in submasks(ground):
        checkpoint()
        unmoved = {e for e in block.names if rank(mask ^ 1 << e) == rank(mask)}
        if mask and mask_of(unmoved) == mask and (row := block.rank_row(mask)).name not in program.model.rows:
            program.model.add(row)

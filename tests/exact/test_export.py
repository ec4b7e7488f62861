import random
import subprocess
from fractions import Fraction

import pytest

from lps.errors import InputError
from lps.exact.export import export
from lps.exact.integer import solve_integer
from lps.exact.lp import Optimal, solve_lp
from lps.exact.model import Model
from tests.exact.programs import random_program


def factor(notes):
    return next((int(note.split("times ")[1].split(",")[0]) for note in notes if "times" in note), 1)


@pytest.mark.parametrize("integer", [False, True])
def test_scip_reads_the_mps_file_and_agrees(tmp_path, integer):
    from ortools.linear_solver.python import model_builder_helper as builder

    compared = 0
    for seed in range(40):
        model = random_program(random.Random(seed), variables=5, rows=3, integer=integer)
        ours = solve_integer(model) if integer else solve_lp(model)
        if (value := getattr(ours, "value", None)) is not None:
            notes = export(model, tmp_path / "model.mps")
            theirs, solver = builder.ModelBuilderHelper(), builder.ModelSolverHelper("scip")
            assert theirs.import_from_mps_file(str(tmp_path / "model.mps"))
            solver.solve(theirs)
            assert solver.objective_value() == pytest.approx(float(value * factor(notes))), seed
            compared += 1
    assert compared > 10


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_cbc_reads_the_lp_file_and_agrees(tmp_path):
    import pulp

    if not hasattr(pulp, "PULP_CBC_CMD") or not (cbc := pulp.PULP_CBC_CMD()).available():
        pytest.skip("this PuLP comes without CBC")
    compared = 0
    for seed in range(25):
        model = random_program(random.Random(seed), variables=5, rows=3)
        if isinstance(ours := solve_lp(model), Optimal) and model.rows:
            notes = export(model, tmp_path / "model.lp")
            command = [cbc.path, "model.lp", "solve", "solution", "answer"]
            subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
            theirs = (
                (tmp_path / "answer").read_text().splitlines()[0].removeprefix("Optimal - objective value")
            )
            assert float(theirs) == pytest.approx(float(ours.value * factor(notes)), abs=1e-6), seed
            compared += 1
    assert compared > 5


def test_rows_become_integers_and_lost_digits_are_reported(tmp_path):
    model = Model("min")
    model.variable(("edge", 0), cost=1)
    model.row("a third", {("edge", 0): Fraction(1, 3)}, ">=", Fraction(1, 7))
    assert export(model, tmp_path / "model.lp") == []
    assert "7 x0_edge_0 >= 3" in (tmp_path / "model.lp").read_text()
    model.row("long", {("edge", 0): 1}, "<=", 10**20 + 1)
    assert "not exact" in export(model, tmp_path / "model.lp")[0]


def test_a_failed_export_leaves_nothing(tmp_path):
    model = Model()
    model.variable("x", cost=1)
    for path, cause in (
        (tmp_path / "model.txt", "must end in"),
        (tmp_path / "no" / "model.lp", "cannot write"),
    ):
        with pytest.raises(InputError, match=cause):
            export(model, path)
    model.set_objective({"x": 10**400})
    with pytest.raises(InputError, match="too large"):
        export(model, tmp_path / "model.mps")
    assert not list(tmp_path.iterdir())

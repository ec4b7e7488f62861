"""Values of games, against independent ones."""

import os
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations, product

import pytest

import verifier
from adversaries.games import equilibrium
from adversaries.games.responses import BestResponses
from adversaries.games.selfplay import SelfPlay
from adversaries.tasks.workers import Workers
from lps.exact import interior
from lps.functions.bases import Bases
from lps.functions.symmetry import automorphisms
from lps.functions.table import tabulate
from tests.games import brute
from verifier.loading import load_matroid
from verifier.problems.packing.checker.covers import CheckedCovers, default_bin
from verifier.problems.packing.game import covers, minimax, sweeps
from verifier.problems.packing.game.oblivious import PackingFormulation
from verifier.problems.secretary.checker.orbits import Orbits
from verifier.problems.secretary.game.ordinal import SecretaryFormulation
from verifier.problems.secretary.game.representatives import Identities, Representatives

SLOW = os.environ.get("VERIFIER_SLOW") == "1"
MEASURES = ("probability", "ordinal", "intersection")


@pytest.fixture
def certified(tmp_path):
    """The value of a game, once the checker has derived the same."""

    def solve(*question, **options):
        result = verifier.game(*question, **options, certificate=tmp_path / "proof.json")
        assert result.proof == "certificate"
        assert verifier.recheck(tmp_path / "proof.json").statement.endswith(f"exactly {result.ratio}.")
        return result.ratio

    return solve


# N, M, F and opt/covers, from an independent implementation.
@pytest.mark.parametrize(
    ("points", "sets", "frequency", "inverse"),
    [
        *((2, sets, None, 1) for sets in range(1, 9)),
        (3, 3, None, 1),
        *((3, sets, None, 2) for sets in range(4, 11)),
        *[(3, 3, 2, 1), (3, 4, 2, 2), (3, 4, 3, 1), (3, 5, 3, "3/2")],
        *[(3, 8, 6, "6/5"), (3, 9, 6, "6/5"), (3, 10, 6, "5/4"), (3, 11, 6, "5/4"), (3, 12, 6, "3/2")],
        *[(4, 6, 4, "4/3"), (4, 7, 4, "4/3"), (4, 8, 4, 2)],
    ],
)
def test_deterministic_reference_values(certified, points, sets, frequency, inverse):
    solve = certified if SLOW or points * sets < 27 else lambda *a, **k: verifier.game(*a, **k).ratio
    assert solve("packing", f"covers:{points},{sets}", with_={"min-frequency": frequency}) == 1 / Fraction(
        inverse
    )


@pytest.mark.parametrize(
    ("points", "sets"), [(1, 3), (2, 5), (3, 4), (3, 5), *[(3, 6), (4, 4), (4, 5)] * SLOW]
)
def test_minimax_agrees_with_an_unpruned_one(certified, monkeypatch, points, sets):
    for frequency in (None, *range(1, sets + 1)):
        expected = brute.minimax(points, sets, frequency)
        for probe in (0, 40, 10**9):  # from always sweeping first to never
            monkeypatch.setattr(minimax, "PROBE", probe)
            assert (
                certified("packing", f"covers:{points},{sets}", with_={"min-frequency": frequency})
                == expected
            )


@pytest.mark.parametrize(
    ("points", "sets", "frequency"),
    [(1, 2, None), (2, 3, 2), (3, 3, None), *[(3, 4, None), (3, 4, 2), (3, 4, 3)] * SLOW],
)
def test_the_randomised_game_agrees_with_an_unfolded_program(certified, points, sets, frequency):
    settings = {"min-frequency": frequency, "randomised": True}
    ratio = certified("packing", f"covers:{points},{sets}", with_=settings)
    assert ratio == brute.oblivious(points, sets, frequency)


# These values are from the unfolded program above, which takes too long for every run.
@pytest.mark.parametrize(("frequency", "expected"), [(None, "3/5"), (2, "2/3")])
def test_coins_help_and_the_hard_distribution_holds_instances(certified, frequency, expected):
    settings = {"min_frequency": frequency, "randomised": True}
    assert certified("packing", "covers:3,4", with_=settings) == Fraction(expected)
    hard = verifier.game("packing", "covers:3,4", with_=settings).distribution
    assert sum(case.chance for case in hard) == 1
    assert all(verifier.solve([list(s) for s in case.sets]).opt == case.opt for case in hard)


def test_both_offline_optima_agree_with_all_colourings():
    arena = CheckedCovers(3, 5, None, False)
    for sets in combinations_with_replacement(range(1, 8), 5):
        assert covers.optimum(sets, 7) == arena.opt(sets) == brute.opt(sets, 3)


def test_the_solver_and_the_checker_have_one_default_move():
    for bins in combinations_with_replacement(range(1, 15), 3):
        assert all(covers.sensible_bins(bins, mask)[0] == default_bin(bins, mask) for mask in range(1, 16))


# Rank 1 is the classical secretary problem; 7/12 is from an independent implementation.
@pytest.mark.parametrize(
    ("name", "expected"),
    [("3,1", "1/2"), ("4,1", "11/24"), ("6,1", "77/180"), ("10,1", "3349/8400"), ("4,2", "7/12")],
)
def test_secretary_reference_values(certified, name, expected):
    assert certified("secretary", f"uniform:{name}") == Fraction(expected)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("size", [0, 1, 3, 4])
def test_the_secretary_game_agrees_with_an_unfolded_program(certified, size, measure):
    for matroid in verifier.family(f"matroids:{size}"):
        ratio = certified("secretary", matroid, measure=measure)
        if size < 4 or SLOW or matroid.rank() == 2:
            assert ratio == brute.secretary(matroid, measure, remembers_order=size < 4)


def test_every_matroid_on_five_elements_is_certified(certified):
    for index, matroid in enumerate(verifier.family("matroids:5")):
        ratios = [
            certified("secretary", matroid, measure=m) for m in (MEASURES if SLOW else [MEASURES[index % 3]])
        ]
        assert ratios[0] == min(ratios)  # the probability measure is the strictest


def test_the_published_ratio_of_eight_points_with_one_line(certified):
    """github.com/TlatoaniHJ/MatroidSecretary, computed there in floating point."""
    matroid = Bases(8, [base for base in combinations(range(8), 3) if base != (1, 4, 6)])
    assert abs(certified("secretary", matroid, measure="ordinal") - Fraction("0.6590928538638863")) < 1e-14


def test_utility_is_the_ordinal_game():
    result = verifier.game("secretary", "uniform:5,2", measure="utility")
    assert (result.measure, len(result.notes)) == ("utility", 1)
    assert result.ratio == verifier.game("secretary", "uniform:5,2", measure="ordinal").ratio


def test_least_lists_agree_with_the_whole_group():
    for matroid in [*verifier.family("matroids:5"), load_matroid("complete:4"), load_matroid("fano")]:
        shuffled = matroid.select([*range(1, matroid.size, 2), *range(0, matroid.size, 2)])
        ranks, group = tabulate(shuffled), automorphisms(shuffled)
        representatives, orbits = Representatives(Bases.of_ranks(ranks)), Orbits(ranks)
        for elements in permutations(range(matroid.size), 3):
            least = min(tuple(g[e] for e in elements) for g in group)
            assert representatives.least(elements) == orbits.least(elements) == least
        assert representatives.orders() * len(group) == len(list(permutations(range(matroid.size))))


def test_identities_do_not_depend_on_the_numbering():
    matroid, order = load_matroid("complete:4"), [4, 0, 5, 2, 1, 3]
    plain, renumbered = Identities(matroid), Identities(matroid.select(order))
    assert plain.matroid == renumbered.matroid
    for elements in permutations(range(6), 3):
        names = renumbered.identify(elements)
        assert names == plain.identify([order[e] for e in elements])
        assert plain.matroid.rank(names) == matroid.rank(order[e] for e in elements)


def test_the_bounds_from_self_play_close_in_on_the_value():
    for game, value in [
        (
            SecretaryFormulation(
                Representatives(Bases(4, list(combinations(range(4), 2)))), "probability"
            ).game,
            "7/12",
        ),
        (PackingFormulation(covers.CoverArena(3, 4, None, True)).game, "3/5"),
    ]:
        hints, responses = SelfPlay(game), BestResponses(game)
        for rounds, unit in [(1, 1000), (5, 1000), (300, 10**12)]:
            hints.play(rounds)
            lower, upper = (
                responses.to_shares(hints.shares(unit), unit),
                responses.to_weights(hints.weights(unit))[0],
            )
            assert lower <= Fraction(value) <= upper
        assert upper - lower < Fraction(1, 100)


@pytest.mark.parametrize("rounds", [1, 30])
def test_poor_hints_change_no_value(certified, monkeypatch, rounds):
    matroids = list(verifier.family("matroids:4"))
    questions = [(("secretary", m), {"measure": MEASURES[i % 3]}) for i, m in enumerate(matroids)]
    for frequency in (None, 2, 3):
        questions.append(
            (("packing", "covers:3,4"), {"with_": {"randomised": True, "min-frequency": frequency}})
        )
    monkeypatch.setattr(equilibrium, "WHOLE_UP_TO", 10**6)
    whole = [verifier.game(*words, **options).ratio for words, options in questions]
    monkeypatch.setattr(equilibrium, "WHOLE_UP_TO", 0)
    monkeypatch.setattr(equilibrium, "_ROUNDS", (rounds,))
    monkeypatch.setattr(SelfPlay, "likely_terms", lambda _: [0])
    assert [certified(*words, **options) for words, options in questions] == whole


@pytest.mark.parametrize("measure", ["probability", "ordinal"])
def test_the_interior_point_route_agrees_with_the_whole_program(certified, monkeypatch, measure):
    matroid, asked = Bases(5, [b for b in combinations(range(5), 3) if b != (0, 1, 2)]), []
    monkeypatch.setattr(equilibrium, "WHOLE_UP_TO", 10**6)
    whole = verifier.game("secretary", matroid, measure=measure).ratio
    for name in ("WHOLE_UP_TO", "_DENSE_FROM", "_DENSE_PART"):
        monkeypatch.setattr(equilibrium, name, 0)
    monkeypatch.setattr(equilibrium, "_COARSE", ())
    monkeypatch.setattr(
        interior, "propose", lambda model, real=interior.propose: asked.append(1) or real(model)
    )
    assert certified("secretary", matroid, measure=measure) == whole
    assert asked


@pytest.mark.skipif(not SLOW, reason="takes minutes")
def test_vamos_lies_in_the_enclosure_of_the_double_oracle(certified):
    assert Fraction("0.667718") < certified("secretary", "vamos") < Fraction("0.667720")


@pytest.mark.parametrize(("points", "sets", "frequency"), [(2, 5, None), (3, 4, None), (3, 4, 2), (3, 4, 3)])
def test_a_sweep_agrees_with_the_default_answer_on_every_sequence(points, sets, frequency):
    """Ties are broken after a renaming, so the sweep must lie between the worst and the best way."""
    full = 2**points - 1

    def made(sent, bins, choose):
        if not sent:
            return 0
        targets = covers.sensible_bins(bins, sent[0])
        sizes = [((mask | sent[0]).bit_count(), mask.bit_count()) for mask in targets]
        moves = [
            covers.placed(bins, t, sent[0], full)
            for t, s in zip(targets, sizes, strict=True)
            if s == sizes[0]
        ]
        return choose(completed + made(sent[1:], after, choose) for after, completed in moves)

    sequences = (s for length in range(1, sets + 1) for s in product(range(1, full + 1), repeat=length))
    instances = [(s, brute.opt(s, points)) for s in sequences if brute.is_instance(s, points, frequency)]
    worst, best = (min(Fraction(made(s, (), choose), opt) for s, opt in instances) for choose in (min, max))
    arena = covers.CoverArena(points, sets, frequency)
    assert sweeps.default_keeps(arena, worst, Workers(), {})
    assert best == 1 or not sweeps.default_keeps(arena, best + Fraction(1, 100), Workers(), {})

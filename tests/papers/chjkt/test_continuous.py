"""Algorithm 2 and its rounding, against an independent implementation's rows and against thin slices."""

import heapq
import math
from fractions import Fraction
from itertools import product
from random import Random

import pytest

from adversaries.play.chance import Draws
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from lps.functions.additive import Additive
from lps.functions.coverage import Coverage
from lps.functions.partition import Partition
from lps.functions.uniform import Uniform
from verifier.papers.chjkt.cases import P, coverage, partition
from verifier.papers.chjkt.claims._rounds import extension, round_ends
from verifier.problems.disposal.instance import Disposal
from verifier.registry import resolve
from verifier.verbs.run import run

ALPHA = 3.146193220620583


def final_vectors(instance):
    algorithm = resolve("chjkt.partition")
    session = Session(referee_for(instance, algorithm), algorithm, Draws(Random(0)))
    for arrival in range(instance.size):
        session.send(arrival)
    state = session.player.last.vectors()[1]
    held = {element: mass for masses in state.held.values() for element, mass in masses.items()}
    return [
        [
            float(sum(mass for element, mass in vector.items() if hash(element) == e))
            for e in range(instance.size)
        ]
        for vector in (state.accepted, held)
    ]


def sliced(instance, step):
    """The pseudocode on a coverage function, one thin slice at a time, in floats."""
    f, matroid = instance.function, instance.matroid
    accepted, held = [0.0] * f.size, [0.0] * f.size
    heaps, threshold = [[] for _ in matroid.parts], [0.0 for _ in matroid.parts]
    for u, part in enumerate(matroid.part_of):
        missed = {x: math.exp(-sum(accepted[v] for v in range(u) if x in f.sets[v])) for x in f.sets[u]}
        start, k = sum(f.weights[x] * chance for x, chance in missed.items()), matroid.capacity[part]
        while (density := start * math.exp(-accepted[u])) > threshold[part] / k:
            accepted[u] += step
            held[u] += step
            heapq.heappush(heaps[part], (density, u))
            threshold[part] += (ALPHA - 1) * density * step
            if len(heaps[part]) > round(k / step):
                least, v = heapq.heappop(heaps[part])
                held[v] -= step
                threshold[part] -= ALPHA * least * step
    return accepted, held


def drawn(instance, held):
    """The mean of f when each part makes as many independent draws as its capacity."""
    draws = []
    for part, k in zip(instance.matroid.parts, instance.matroid.capacity, strict=True):
        draws += [[({e}, held[e] / k) for e in part] + [(set(), 1 - sum(held[e] for e in part) / k)]] * k
    return sum(
        math.prod(p for _, p in outcome) * instance.function.value(set().union(*(s for s, _ in outcome)))
        for outcome in product(*draws)
    )


def test_one_element_row_7():
    value = run(Disposal(Additive([1]), Uniform(1, 1)), "chjkt.partition").value
    assert value.lower < value.upper < value.lower + Fraction(1, 10**28)
    assert float(value.lower) == pytest.approx(0.38249754289738, abs=1e-14)


def test_row_8():
    expected = [0.382497543, 0.382497543, 0.313736322, 0.201133440, 0.232439521, 0.139294500, 0.285208856]
    accepted, held = final_vectors(P)
    assert accepted == pytest.approx(expected, abs=1e-8)
    assert held == pytest.approx([0.314529657, *expected[1:]], abs=1e-8)
    assert float(run(P, "chjkt.partition").value.lower) == pytest.approx(12.350336156, abs=1e-8)


@pytest.mark.parametrize(
    ("instance", "mean"), [(Disposal(Additive([1]), Uniform(1, 1)), 1 / ALPHA), (P, 10.652509732)]
)
def test_the_extension_in_rows_7_and_8(instance, mean):
    *_, last = round_ends(instance)
    assert float(extension(instance.function, last.held)) == pytest.approx(mean, abs=1e-8)


def with_ties():
    rng = Random(5)
    yield Disposal(Coverage([[e] for e in range(9)]), Partition([range(9)]))
    yield Disposal(Coverage([[0]] * 6), Partition([range(6)], 2))
    for _ in range(3):  # a copy arrives exactly at the threshold
        twice = [e for e in range(7) for _ in range(2)]
        f = coverage(rng, 7)
        yield Disposal(Coverage([f.sets[e] for e in twice], weights=f.weights), Partition([range(14)]))


@pytest.mark.parametrize(
    "instance",
    [*with_ties(), *(Disposal(coverage(Random(s), 10), partition(Random(s), 10)) for s in range(6))],
)
def test_the_closed_form_agrees_with_slices_and_the_coins_with_independent_draws(instance):
    accepted, held = final_vectors(instance)
    slow_accepted, slow_held = sliced(instance, 1e-4)
    assert accepted == pytest.approx(slow_accepted, abs=2e-3)
    assert held == pytest.approx(slow_held, abs=2e-3)
    value = run(instance, "chjkt.partition").value
    assert value.upper - value.lower < Fraction(1, 10**25)
    assert float(value.lower) == pytest.approx(drawn(instance, held), rel=1e-12)


def test_a_long_run_keeps_its_precision():
    value = run(
        Disposal(Additive([Fraction(3, 2) ** i for i in range(150)]), Uniform(150, 1)), "chjkt.partition"
    ).value
    assert value.upper - value.lower < value.lower / 10**25


def test_a_uniform_matroid_is_one_part():
    matroids = Uniform(7, 2), Partition([range(7)], 2)
    first, second = (run(Disposal(P.function, matroid), "chjkt.partition").value for matroid in matroids)
    assert first == second

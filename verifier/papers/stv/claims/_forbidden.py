"""Definition 4, checked against the real algorithm over every sample size and every arrival order."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator
from fractions import Fraction
from typing import TypeAlias

from adversaries.play.runner import AlgorithmFault
from adversaries.play.stepper import Memory, Stepper
from lps.masks import submasks
from verifier import Matroid, Secretary, at_most, earns, exp, holds, power
from verifier.ledger.conditions import Condition
from verifier.papers.stv.claims._plays import algorithm, chances, measure, optimum
from verifier.problems.secretary.referee import SecretaryReferee
from verifier.toolkit import Scalar, checkpoint, members

_MIXED = 5  # elements; with fewer, the ratio is left to Definition 4 and the Key Lemma, which is cheaper
EVERY_PLAY = f"Definition 4 for every sample size and arrival order, and the ratio from {_MIXED} elements up"
#: F(X, Y, r*). All the paper's forbidden sets are functions of OPT(X), OPT(Y) and r*.
Forbidden: TypeAlias = Callable[[tuple[int, ...], tuple[int, ...], int], Collection[int]]


def p_of(k: int) -> Scalar:
    """p(k), as the Key Lemma prints it."""
    return exp(-1) if k == 1 else power(k, Fraction(-1, k - 1))


def share_of(k: int) -> Scalar:
    """1 / α(k), as the Key Lemma prints it."""
    return exp(-1) if k == 1 else power(k, Fraction(-k, k - 1))


def theorem(
    matroid: Matroid, name: str, forbidden: Forbidden, k: int, **parameters: Hashable
) -> Iterator[Condition]:
    """The algorithm has these forbidden sets, of size k, and is α(k) probability-competitive."""
    yield from definition_4(matroid, name, forbidden, k)
    if matroid.size < _MIXED or not matroid.rank():
        return
    try:
        selected = chances(matroid, name, **parameters)
    except AlgorithmFault as fault:
        yield holds(False, fault=fault.summary)
    else:
        yield earns(measure(matroid, "probability", selected), share_of(max(k, 1)))


def definition_4(matroid: Matroid, name: str, forbidden: Forbidden, k: int) -> Iterator[Condition]:
    """Correctness, the sampling property for each fixed s, and the k-forbidden property."""
    best = [tuple(optimum(matroid, mask)) for mask in range(1 << matroid.size)]
    targets = [(whole, star) for whole, basis in enumerate(best) for star in basis]  # the pairs (Y, r*)
    spoils: dict[tuple[int, int], int] = defaultdict(int)  # (X, r) -> the targets that forbid r, as bits
    largest: Collection[int] = ()
    triple: tuple[object, ...] = ()
    for bit, (whole, star) in enumerate(targets):
        for part in submasks(whole & ~(1 << star)):
            found = forbidden(best[part], best[whole], star)
            if len(found) > len(largest):
                largest, triple = found, (members(part), members(whole), star)
            for element in found:
                spoils[part, element] |= 1 << bit
    yield at_most(len(largest), k, forbidden=sorted(largest), X_Y_r=triple)
    referee = SecretaryReferee(Secretary(matroid))
    bits = {target: 1 << bit for bit, target in enumerate(targets)}
    for sample in range(matroid.size + 1):
        stepper = Stepper(referee, algorithm(name, sample=sample))
        flaw, order = _first_flaw(stepper, sample, bits, spoils)
        yield holds(not flaw, flaw=flaw, sample=sample, order=order)


def _first_flaw(
    stepper: Stepper, sample: int, bits: dict[tuple[int, int], int], spoils: dict[tuple[int, int], int]
) -> tuple[str, tuple[int, ...]]:
    """Orders that agree in the state of the play and in the targets they have spoiled are followed once."""
    size = stepper.referee.instance.size
    layer: dict[tuple[int, Memory, int], dict[int, tuple[int, ...]]]
    layer = {(0, memory, 0): {0: ()} for _, memory, _ in stepper.start()}
    for time in range(1, size + 1):
        layer, earlier = defaultdict(dict), layer
        for (arrived, memory, kept), histories in earlier.items():
            checkpoint()
            for element in members((1 << size) - 1 & ~arrived):
                now, order = arrived | 1 << element, (*next(iter(histories.values())), element)
                try:
                    [(_, after, taken)] = stepper.step(memory, now, kept, element)
                    following = layer[now, after, stepper.runner.apply(kept, element, taken)]
                except AlgorithmFault as fault:
                    return fault.summary, order
                if taken and time <= sample:
                    return "a sampled element was kept", order
                due, spoil = (bits.get((now, element), 0), spoils[now, element]) if time > sample else (0, 0)
                for spoiled, start in histories.items():
                    if due & ~spoiled and not taken:
                        return "nothing forbidden arrived, yet the last arrival was dropped", (
                            *start,
                            element,
                        )
                    following.setdefault(spoiled | spoil, (*start, element))
    return "", ()

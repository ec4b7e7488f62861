"""The best ordinal algorithm for the secretary problem on one matroid.

An information state is the arrived elements in order of value, with what the kept ones still allow. The
order of arrival says nothing more about the values. The ratio is concave in the algorithm, so averaging over
the automorphisms loses nothing, and one state serves its whole orbit.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, count
from math import comb
from typing import Any, TypeAlias

from adversaries.games.equilibrium import solve_process
from adversaries.games.flows import Decision, Option, Process
from adversaries.games.outcome import HardCase, Outcome
from adversaries.measures import MeasureTerm
from adversaries.tasks.workers import Workers
from lps.budget import checkpoint, seconds_left
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.functions.base import Matroid
from lps.functions.bases import Bases
from lps.functions.table import tabulate
from lps.masks import mask_of, members, submasks
from lps.numbers import exact_text
from verifier.problems.secretary.game.folding import MAX_SIZE, Folding, Ranking
from verifier.problems.secretary.instance import Secretary
from verifier.problems.secretary.measures import terms

MAX_ORDERS = 360
MAX_ORDERS_WITH_A_DEADLINE = 5040  # the game then still gives an enclosure
# The chance to keep this element, if it is the last of these to arrive.
_Tally: TypeAlias = tuple[Ranking, int]
_shared_fraction = lru_cache(maxsize=2**12)(Fraction)  # the terms repeat a few coefficients


class SecretaryProcess:
    """The process, with what each of its decisions and terms stands for."""

    def __init__(self, folding: Folding, measure: str) -> None:
        self.folding, self.matroid, self.process = folding, folding.matroid, Process()
        self.cases: list[tuple[Ranking, MeasureTerm]] = []  # of each term
        self.situations: list[tuple[Ranking, int, int]] = []  # of each decision: ranking, arrival, kept set
        self._classes: dict[int, dict[int, int]] = {}
        layers: list[list[Ranking]] = [[()]]
        for _ in range(folding.size):
            layers.append([longer for prefix in layers[-1] for longer in folding.extensions(prefix)])
        for ranking in layers[-1]:
            self._add_terms(ranking, measure)
        self._paid = {tally for term in self.process.terms for tally in term}
        self._numbers = count(1)
        self._states: dict[Ranking, dict[int, int]] = {(): {0: 0}}  # by a kept set that stands for its class
        for layer in layers[1:]:
            for ranking in layer:
                self._states[ranking] = {}
                for arrival in ranking:
                    self._add_decisions(ranking, arrival)

    def _add_terms(self, ranking: Ranking, measure: str) -> None:
        size = len(ranking)
        routes: dict[int, list[_Tally]] = defaultdict(list)  # the ways in which an element can arrive
        for length in range(1, size + 1):
            checkpoint()
            for arrived in combinations(ranking, length):
                least = self.folding.least(arrived)
                for element, image in zip(arrived, least, strict=True):
                    routes[element].append((least, image))
        instance = Secretary(self.matroid, [size - ranking.index(element) for element in range(size)])
        for term in terms(instance, measure):
            if term.opt:
                ways = Counter(tally for element in term.worth for tally in routes[element])
                parts = [length * comb(size, length) * term.opt for length in range(size + 1)]
                self.cases.append((ranking, term))
                self.process.terms.append(
                    {tally: _shared_fraction(number, parts[len(tally[0])]) for tally, number in ways.items()}
                )

    def _add_decisions(self, ranking: Ranking, arrival: int) -> None:
        checkpoint()
        earlier = tuple(element for element in ranking if element != arrival)
        least = self.folding.least(earlier)
        original = dict(zip(least, earlier, strict=True))
        before, after = self._alike(mask_of(earlier)), self._alike(mask_of(ranking))
        states = self._states[ranking]

        def state_of(kept: int) -> int | None:
            if len(ranking) < self.folding.size and after[kept] not in states:
                states[after[kept]] = next(self._numbers)
            return states.get(after[kept])

        for image, state in self._states[least].items():
            kept = mask_of(original[element] for element in members(image))
            options = [Option(state_of(kept), None)]
            # Keeping an element that no term pays for only narrows the future.
            if (ranking, arrival) in self._paid and kept | 1 << arrival in after:
                options.append(Option(state_of(kept | 1 << arrival), (ranking, arrival)))
            self.process.decisions.append(Decision(state, len(ranking), tuple(options)))
            self.situations.append((ranking, arrival, before[kept]))

    def _alike(self, arrived: int) -> dict[int, int]:
        """For each independent set of arrived elements, the first that allows the same later choices."""
        if arrived not in self._classes:
            independent, first = self.matroid.independent_mask, dict[tuple[bool, ...], int]()
            later = list(submasks(self.matroid.ground & ~arrived))
            self._classes[arrived] = {
                kept: first.setdefault(tuple(independent(kept | more) for more in later), kept)
                for kept in filter(independent, submasks(arrived))
            }
        return self._classes[arrived]

    def row(self, decision: int, chance: Fraction) -> list[Any]:
        """A decision as the certificate holds it: with every kept set that it stands for."""
        ranking, arrival, first = self.situations[decision]
        classes = self._alike(mask_of(ranking) ^ 1 << arrival)
        return [
            list(ranking),
            arrival,
            [kept for kept in classes if classes[kept] == first],
            exact_text(chance),
        ]


def solve_secretary(matroid: Matroid, measure: str, workers: Workers, question: Json) -> Outcome:
    """The best ratio under the probability, ordinal or intersection measure."""
    if matroid.size > MAX_SIZE:
        raise InputError(f"game: the matroid has {matroid.size:,} elements, and may have at most {MAX_SIZE}")
    try:
        folding = Folding(Bases.of_ranks(tabulate(matroid)))
        if (orders := folding.orders()) > (
            MAX_ORDERS if seconds_left() is None else MAX_ORDERS_WITH_A_DEADLINE
        ):
            raise InputError(
                f"game: the matroid has {orders:,} orders of values up to its automorphisms, and may have "
                f"{MAX_ORDERS}; with --seconds, up to {MAX_ORDERS_WITH_A_DEADLINE:,} give an enclosure"
            )
        states = SecretaryProcess(folding, measure)
    except LimitReached as limit:
        return Outcome(lower=Fraction(0), upper=Fraction(1), stopped=str(limit))
    solved = solve_process(states.process, workers, question)
    if solved.stopped:
        return Outcome(lower=solved.lower, upper=solved.upper, stopped=solved.stopped)
    hard = [(*states.cases[term], chance) for term, chance in solved.weights.items()]
    return Outcome(
        lower=solved.lower,
        upper=solved.upper,
        algorithm=[states.row(index, keep) for index, (_, keep) in solved.chances.items()],
        adversary=[[list(ranking), sorted(term.worth), exact_text(chance)] for ranking, term, chance in hard],
        distribution=tuple(
            HardCase(chance=chance, ranking=ranking, counted=tuple(term.worth), opt=Fraction(term.opt))
            for ranking, term, chance in hard
        ),
    )

"""The best ordinal algorithm for the secretary problem on one matroid.

An information state is the arrived elements in order of value, with what the kept ones still allow. The
order of arrival says nothing more about the values. The ratio is concave in the algorithm, so averaging over
the automorphisms loses nothing, and one state serves its whole orbit.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, count
from math import comb
from typing import Any, TypeAlias

from adversaries.games.sequence_form import Decision, Option, SequenceFormGame
from adversaries.measures import MeasureTerm
from lps.budget import checkpoint
from lps.masks import mask_of, members, submasks
from lps.numbers import exact_text
from verifier.problems.secretary.game.representatives import MAX_SIZE, Ranking, Representatives
from verifier.problems.secretary.instance import Secretary
from verifier.problems.secretary.measures import terms

# The chance to keep this element, if it is the last of these to arrive.
_Tally: TypeAlias = tuple[Ranking, int]
_shared_fraction = lru_cache(maxsize=2**12)(Fraction)  # the terms repeat a few coefficients


@dataclass(frozen=True)
class HardRanking:
    """One input of the adversary's distribution."""

    chance: Fraction
    ranking: Ranking  # best first
    counted: tuple[int, ...]  # the elements for which the algorithm is paid
    opt: Fraction

    def __str__(self) -> str:
        return f"best first {_listed(self.ranking)}, counting {_listed(self.counted)}"

    def row(self) -> list[Any]:
        return [list(self.ranking), sorted(self.counted), exact_text(self.chance)]


def _listed(elements: Ranking) -> str:
    if len(elements) > MAX_SIZE and elements == tuple(range(len(elements))):
        return f"0 1 ... {elements[-1]}"
    return " ".join(map(str, elements))


class SecretaryFormulation:
    """The game in sequence form, with what each of its decisions and terms stands for."""

    def __init__(self, representatives: Representatives, measure: str) -> None:
        self.representatives, self.matroid, self.game = (
            representatives,
            representatives.matroid,
            SequenceFormGame(),
        )
        self.cases: list[tuple[Ranking, MeasureTerm]] = []  # of each term
        self.situations: list[tuple[Ranking, int, int]] = []  # of each decision: ranking, arrival, kept set
        self._classes: dict[int, dict[int, int]] = {}
        layers: list[list[Ranking]] = [[()]]
        for _ in range(representatives.size):
            layers.append([longer for prefix in layers[-1] for longer in representatives.extensions(prefix)])
        for ranking in layers[-1]:
            self._add_terms(ranking, measure)
        self._paid = {tally for term in self.game.terms for tally in term}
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
                least = self.representatives.least(arrived)
                for element, image in zip(arrived, least, strict=True):
                    routes[element].append((least, image))
        instance = Secretary(self.matroid, [size - ranking.index(element) for element in range(size)])
        for term in terms(instance, measure):
            if term.opt:
                ways = Counter(tally for element in term.worth for tally in routes[element])
                parts = [length * comb(size, length) * term.opt for length in range(size + 1)]
                self.cases.append((ranking, term))
                self.game.terms.append(
                    {tally: _shared_fraction(number, parts[len(tally[0])]) for tally, number in ways.items()}
                )

    def _add_decisions(self, ranking: Ranking, arrival: int) -> None:
        checkpoint()
        earlier = tuple(element for element in ranking if element != arrival)
        least = self.representatives.least(earlier)
        original = dict(zip(least, earlier, strict=True))
        before, after = self._alike(mask_of(earlier)), self._alike(mask_of(ranking))
        states = self._states[ranking]

        def state_of(kept: int) -> int | None:
            if len(ranking) < self.representatives.size and after[kept] not in states:
                states[after[kept]] = next(self._numbers)
            return states.get(after[kept])

        for image, state in self._states[least].items():
            kept = mask_of(original[element] for element in members(image))
            options = [Option(state_of(kept), None)]
            # Keeping an element that no term pays for only narrows the future.
            if (ranking, arrival) in self._paid and kept | 1 << arrival in after:
                options.append(Option(state_of(kept | 1 << arrival), (ranking, arrival)))
            self.game.decisions.append(Decision(state, len(ranking), tuple(options)))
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

    def algorithm_row(self, decision: int, chances: list[Fraction]) -> list[Any]:
        """A decision as the certificate holds it: with every kept set that it stands for."""
        ranking, arrival, first = self.situations[decision]
        _, keep = chances
        classes = self._alike(mask_of(ranking) ^ 1 << arrival)
        return [
            list(ranking),
            arrival,
            [kept for kept in classes if classes[kept] == first],
            exact_text(keep),
        ]

    def hard_case(self, term: int, chance: Fraction) -> HardRanking:
        ranking, measured = self.cases[term]
        return HardRanking(chance, ranking, tuple(measured.worth), Fraction(measured.opt))

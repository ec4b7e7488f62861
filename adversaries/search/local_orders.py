"""A seeded local search for bad orders, past exact reach."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from adversaries.play.forward import ForwardProgram, run_forward
from adversaries.play.parallel import ParallelElements
from adversaries.referees.choose import referee_for
from adversaries.search.objective import Costed, Objective
from lps.numbers import ends

_TRIED = 24  # arrivals compared at each step of a stingy order
_PATIENCE = 20  # moves without gain, for each element, before a restart


def bad_orders(objective: Objective, generator: Random) -> Iterator[Costed]:
    """An endless stream of costed orders, from descents that accept ties and restart when they stall."""
    size = objective.instance.size
    given = tuple(range(size))
    yield Costed(given, objective.of_order(given))
    yield Costed(given[::-1], objective.of_order(given[::-1]))
    while True:
        for start in (_stingy(objective, generator), tuple(generator.sample(given, size))):
            yield (current := Costed(start, objective.of_order(start)))
            idle = 0
            while (idle := idle + 1) <= _PATIENCE * size:
                order = moved(current.order, generator)
                yield (tried := Costed(order, objective.of_order(order)))
                if tried.upper <= current.upper:
                    idle, current = idle if tried.upper == current.upper else 0, tried


def moved(order: Sequence[int], generator: Random) -> tuple[int, ...]:
    """A nearby order: one arrival moved, two swapped, or a stretch reversed."""
    new = list(order)
    if len(new) > 1:
        source, target = generator.sample(range(len(new)), 2)
        low, high = sorted((source, target))
        match generator.randrange(4):
            case 0:
                new[low], new[high] = new[high], new[low]
            case 1:
                new[low : high + 1] = reversed(new[low : high + 1])
            case _:
                new.insert(target, new.pop(source))
    return tuple(new)


def _stingy(objective: Objective, generator: Random) -> tuple[int, ...]:
    """Send, at each step, what gives the algorithm least: a start far from the plateau of random orders."""
    instance, algorithm = objective.instance, objective.algorithm
    referee, parallel = referee_for(instance, algorithm), ParallelElements(instance)

    def build(forward: ForwardProgram) -> tuple[int, ...]:
        distribution, arrived, order = forward.start(), 0, []
        for _ in range(instance.size):
            forward.stepper.forget()
            arrivals = [arrival for arrival, _ in parallel.next_arrivals(arrived)]
            tried = generator.sample(arrivals, min(len(arrivals), _TRIED))
            distributions = {
                arrival: forward.advance(distribution, arrived | 1 << arrival, arrival, {})
                for arrival in tried
            }
            order.append(
                min(
                    distributions,
                    key=lambda arrival: ends(objective.of_distribution(forward, distributions[arrival]))[1],
                )
            )
            distribution, arrived = distributions[order[-1]], arrived | 1 << order[-1]
        return tuple(order)

    return run_forward(referee, algorithm, parallel, None, build, whole=False)

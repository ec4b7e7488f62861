"""Twins: elements that can be swapped without changing a function."""

from collections.abc import Callable

from lps.budget import checkpoint


def twin_classes(size: int, interchangeable: Callable[[int, int], bool]) -> list[int]:
    """For each element, its least twin. Being twins is transitive, so one test for each class is enough."""
    least: list[int] = []
    leaders: list[int] = []
    for element in range(size):
        checkpoint()
        least.append(next((other for other in leaders if interchangeable(other, element)), element))
        if least[-1] == element:
            leaders.append(element)
    return least

"""Parallel elements: elements that can be swapped without changing a function."""

from collections.abc import Callable

from lps.budget import checkpoint


def parallel_leaders(size: int, interchangeable: Callable[[int, int], bool]) -> list[int]:
    """For each element, the least one parallel to it. That is transitive, so one test a class will do."""
    least: list[int] = []
    leaders: list[int] = []
    for element in range(size):
        checkpoint()
        least.append(next((other for other in leaders if interchangeable(other, element)), element))
        if least[-1] == element:
            leaders.append(element)
    return least

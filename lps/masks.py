"""Sets of elements as bit masks: element e is bit e."""

from collections.abc import Iterable, Iterator


def mask_of(elements: Iterable[int]) -> int:
    """The mask of these elements.

    Parameters
    ----------
    elements : iterable of int
        Numbers from 0 up.

    Returns
    -------
    int
        The number in which bit e is set for each element e.

    Examples
    --------
    >>> verifier.toolkit.mask_of([0, 2])
    5
    """
    mask = 0
    for element in elements:
        mask |= 1 << element
    return mask


def members(mask: int) -> list[int]:
    """The elements of a mask, in increasing order.

    Parameters
    ----------
    mask : int
        A set, in which bit e stands for the element e.

    Returns
    -------
    list of int
        The bits that are set.

    Examples
    --------
    >>> verifier.toolkit.members(0b101)
    [0, 2]
    """
    elements = []
    if mask.bit_length() > 256 and mask.bit_count() > 16:  # peeling bits off a long integer is quadratic
        find = bin(mask)[:1:-1].find
        index = find("1")
        while index >= 0:
            elements.append(index)
            index = find("1", index + 1)
        return elements
    while mask:
        lowest = mask & -mask
        elements.append(lowest.bit_length() - 1)
        mask ^= lowest
    return elements


def submasks(mask: int) -> Iterator[int]:
    """Every subset of a mask, from the empty one up."""
    subset = 0
    while True:
        yield subset
        if subset == mask:
            return
        subset = (subset - mask) & mask


def show(mask: int) -> str:
    """A mask as people write a set: {0, 2}."""
    return "{" + ", ".join(map(str, members(mask))) + "}"

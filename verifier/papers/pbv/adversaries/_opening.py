"""What the paper's adversaries share: they send fixed sets first, and look at how these were grouped."""

from collections.abc import Sequence


def bins_of(colours: Sequence[int | None]) -> list[list[int]]:
    """The sets of each colour. The paper wastes no set, so a wasted one counts as alone in its bin."""
    bins: dict[tuple[str, int], list[int]] = {}
    for index, colour in enumerate(colours):
        bins.setdefault(("wasted", index) if colour is None else ("colour", colour), []).append(index)
    return list(bins.values())

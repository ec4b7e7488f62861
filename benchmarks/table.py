"""Lines of the results, as Markdown, and their place in a page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from benchmarks.measure import Run

_MARKS = re.compile(r"(<!-- bench (?P<name>\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


@dataclass(frozen=True)
class Line:
    """One comparison. `met` is None where there is no target, or nothing was run."""

    work: str
    ours: Run | str = ""
    against: str = ""
    result: str = ""
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: ": met", False: ": **missed**", None: ""}[self.met]
        cells = (self.work, str(self.ours), self.against, self.result, self.target + verdict)
        return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def faster(work: str, ours: Run, peer: str, theirs: Run, factor: float, answer: str) -> Line:
    """A line whose target is a ratio of wall times."""
    ratio, target = theirs.wall / ours.wall, "no slower" if factor == 1 else f"{factor}× faster"
    return Line(work, ours, f"{peer}: {theirs}", f"{ratio:.2f}× as fast; {answer}", target, ratio >= factor)


def slower(work: str, ours: Run, peer: str, theirs: Run, factor: float) -> Line:
    """A line whose target is to take at most so many times as long."""
    ratio = ours.wall / theirs.wall
    return Line(
        work, ours, f"{peer}: {theirs}", f"{ratio:.2f}× its time", f"at most {factor}×", ratio <= factor
    )


def markdown(lines: Iterable[Line]) -> str:
    """A whole table."""
    head = "| Work | Ours: wall / CPU, peak | Against | Result | Target |\n| --- | --- | --- | --- | --- |\n"
    return head + "".join(f"{line}\n" for line in lines)


def rewritten(page: str, name: str, text: str) -> str:
    """The page with `text` between the marks of this name."""
    if not any(mark["name"] == name for mark in _MARKS.finditer(page)):
        raise ValueError(f"the page has no <!-- bench {name} --> ... <!-- end -->")
    return _MARKS.sub(lambda mark: mark[1] + text + mark[3] if mark["name"] == name else mark[0], page)

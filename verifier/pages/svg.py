"""SVG elements. Every text and attribute is escaped unless it is already `Markup`."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import TypeAlias

from markupsafe import Markup, escape

from verifier.results import printable

Point: TypeAlias = tuple[float, float]
WIDTH = 360  # of a figure; at this width its text is still legible on a phone
LETTER = 6.6  # the width of a character of a label, roughly


@cache
def source(name: str) -> str:
    """A file of the folder `templates`."""
    return (files("verifier.pages") / "templates" / name).read_text(encoding="utf-8")


def clean(text: str) -> str:
    """Text without control characters or lone surrogates, which XML and UTF-8 cannot hold."""
    return "\n".join(map(printable, text.split("\n")))


def tag(name: str, /, *children: str, **attributes: object) -> Markup:
    """An element. In a keyword, `_` stands for `-` and a last one is dropped; None is left out."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(_attribute(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    inside = "".join(child if isinstance(child, Markup) else escape(clean(child)) for child in children)
    return Markup(f"<{name}{written}>{inside}</{name}>" if inside else f"<{name}{written}/>")


def _attribute(value: object) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".") if isinstance(value, float) else clean(str(value))


def text(x: float, y: float, words: str, style: str = "", **attributes: object) -> Markup:
    """A line of text, centred on y. The styles `mid` and `end` align it."""
    return tag("text", words, x=x, y=y + 4, class_=style or None, **attributes)


def line(start: Point, end: Point, style: str) -> Markup:
    return tag("line", x1=start[0], y1=start[1], x2=end[0], y2=end[1], class_=style)


def box(x: float, y: float, width: float, height: float, style: str, radius: float = 3) -> Markup:
    return tag("rect", x=x, y=y, width=width, height=height, rx=radius, class_=style)


def moved(x: float, y: float, *children: str) -> Markup:
    return tag("g", *children, transform=f"translate({x:.1f} {y:.1f})")


@dataclass(frozen=True)
class Figure:
    """A drawing of known size. `title` is its caption, and its name for a screen reader."""

    title: str
    width: float
    height: float
    parts: list[Markup]
    remark: str = ""

    @property
    def svg(self) -> Markup:
        """The drawing as an element of a page. It grows a little, and shrinks less before it scrolls."""
        return tag(
            "svg",
            *self.parts,
            viewBox=f"0 0 {self.width:.0f} {self.height:.0f}",
            class_="figure",
            role="img",
            aria_label=self.title,
            style=f"min-width:{self.width * 0.72:.0f}px;max-width:{self.width * 1.2:.0f}px",
        )

"""How a report shows disposal."""

from lps.functions.base import SetFunction
from verifier.pages import drawing
from verifier.pages.drawing import Drawing
from verifier.pages.picture import Picture
from verifier.problems.disposal.instance import Disposal


class DisposalPicture(Picture):
    """The function, or the matroid where the function has no shape."""

    instance: Disposal

    def tabulated(self) -> SetFunction:
        return self.instance.function

    def drawing(self) -> Drawing:
        function = self.instance.function
        if function.type_name in ("additive", "table") and (
            found := drawing.structure(self.instance.matroid)
        ):
            return drawing.noted(found, drawing.singletons(function), "value alone")
        return drawing.structure(function) or drawing.tiles(function)

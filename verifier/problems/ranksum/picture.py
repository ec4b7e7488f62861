"""How a report shows ranksum."""

from verifier.pages import drawing
from verifier.pages.drawing import Drawing
from verifier.pages.picture import Picture
from verifier.problems.ranksum.instance import RankSum


class RankSumPicture(Picture):
    """Each element's value in each round."""

    instance: RankSum

    @property
    def elements(self) -> int:
        return self.instance.matroid.size

    def drawing(self) -> Drawing:
        return drawing.value_grid(self.instance.rounds, "round", self.elements)

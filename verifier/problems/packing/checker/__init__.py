"""The checker's rules for packing. It imports no solver and no engine."""

from functools import partial

from lps.certificates.functions import read_function
from lps.certificates.solve import disjoint_bases
from lps.certificates.solve.claims import Proved
from lps.certificates.verdicts import entries, integer, require
from lps.fields import Json
from lps.numbers import exact_text
from verifier.checker.interface import Checker, ClassGame, GameRules, OfflineRules, elements
from verifier.problems.packing.checker import adaptive, multigraphs, oblivious
from verifier.problems.packing.checker.covers import read_arena
from verifier.problems.packing.checker.tree import PackingTree


class PackingRules(OfflineRules):
    """A solution lists disjoint bases."""

    required = ("function",)
    other_claims = ("k_star",)

    def __init__(self, given: Json, where: str) -> None:
        where = f"{where}.function"
        self.f = f = read_function(given["function"], where)
        require(f.is_polymatroid, f"{where}: packing needs a monotone function with f(∅) = 0")
        require(f.full > 0, f"{where}: the rank is 0, so opt is unbounded")
        require(all(weight > 0 for weight, _ in f.points), f"{where}: a point has weight 0")

    def __str__(self) -> str:
        return f"{self.f.type} on {elements(self.f.size)}, rank {exact_text(self.f.full)}"

    def value(self, solution: object, where: str) -> int:
        return disjoint_bases.value(self.f, solution, where)

    def upper_bound(self, bound: object, where: str) -> int:
        return disjoint_bases.upper_bound(self.f, bound, where)

    def facts(self, certificate: Json, opt: Proved) -> dict[str, Proved]:
        if "k_star" not in certificate:
            return {"opt": opt}
        k_star = disjoint_bases.k_star(self.f, certificate["k_star"], int(opt.lower), "k_star")
        return {"opt": Proved(opt.lower, min(opt.upper, k_star.upper)), "k*": k_star}  # opt <= k*

    def moves_value(self, moves: object) -> int:
        """The colours that are bases. A move is a colour, or null for waste."""
        colours: dict[int, int] = {}
        for element, (move, place) in enumerate(entries(moves, "moves", self.f.size)):
            if move is not None:
                colour = integer(move, place)
                colours[colour] = colours.get(colour, 0) | 1 << element
        return sum(self.f(mask) == self.f.full for mask in colours.values())


def _game(form: object) -> GameRules | ClassGame:
    if multigraphs.is_multigraph_arena(form):
        return ClassGame(*multigraphs.read_game(form))
    arena = read_arena(form)
    rules = oblivious if arena.randomised else adaptive
    return GameRules(str(arena), partial(rules.check_algorithm, arena), partial(rules.upper_bound, arena))


CHECKER = Checker(offline=PackingRules, moves=PackingRules.moves_value, tree=PackingTree, game=_game)

from verifier import DisposalGame, Element, Guarantee


class BestSwap:
    """Add the arrival, or make the best single swap for it, if that raises the value.

    Elements arrive, and an independent set S is held; whatever is dropped is lost. If S + u is independent,
    it is the only candidate for the arrival u. Otherwise the candidates are the independent sets S + u - v.
    Move to the most valuable candidate if it is worth strictly more than S. A tie drops the oldest v.

    Guarantee: none is claimed.
    """

    problem = "disposal"
    source = "Greedy with replacement; from no paper"
    guarantee = Guarantee("none is claimed", lambda instance: None)

    def __init__(self, game: DisposalGame) -> None:
        self.held: tuple[Element, ...] = ()  # oldest first, so that a tie drops the oldest

    def arrive(self, game: DisposalGame, element: Element) -> tuple[Element, ...] | None:
        held = self.held
        if game.independent(larger := (*held, element)):
            candidates = [larger]
        else:
            swaps = (larger[:place] + larger[place + 1 :] for place in range(len(held)))
            candidates = [swap for swap in swaps if game.independent(swap)]
        self.held = max([held, *candidates], key=game.value)  # the first of equals: no move without a gain
        return None if self.held is held else self.held

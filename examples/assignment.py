"""Assignment: the highest bidder."""


class HighestBid:
    """Give each element to the agent that has room for it and gains most."""

    problem = "assignment"

    def arrive(self, game, element):
        best, move = 0, None
        for number, agent in enumerate(game.agents):
            grown = agent.kept | {element}
            gain = agent.value(grown) - agent.value(agent.kept)
            if agent.independent(grown) and gain > best:
                best, move = gain, (number, grown)
        return move

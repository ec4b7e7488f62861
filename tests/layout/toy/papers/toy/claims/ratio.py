import verifier


@verifier.claim(over="covers:3,4", id="toy.theorem-1")
def theorem_1(sets):
    """Next fit uses at most twice the fewest bins."""
    return verifier.at_most(verifier.worst_order(sets, "toy.next-fit").ratio, 2)

"""Two claims about packing. The second is false."""

import verifier


@verifier.claim(over="polymatroids:4,2")
def opt_is_at_most_k_star(f):
    """No polymatroid packs more than k* bases."""
    verifier.assume(f.value(f.elements) > 0)
    answer = verifier.solve(f)
    return verifier.at_most(answer.opt, answer.k_star)


@verifier.claim(over="covers:3,4")
def opt_is_min_frequency(f):
    """A set system packs F_min covers."""
    answer = verifier.solve(f)
    return verifier.at_least(answer.opt, answer.min_frequency)

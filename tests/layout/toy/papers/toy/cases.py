from verifier.problems.bins.problem import Bins


def instances(name):
    return [Bins(3, [1, 1, 2, 2]), Bins(4, [2, 1, 3, 4, 2])]

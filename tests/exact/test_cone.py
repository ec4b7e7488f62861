import random
from fractions import Fraction

import pytest

from lps.exact.cone import Cone, Multipliers
from lps.exact.forms import Inequality, combined, value_at
from lps.exact.warm import Guess, WarmProgram


def random_form(rng):
    entries = [-2, -1, 0, 0, 1, 1, Fraction(17, 19), 10**15]
    return combined([(1, tuple((j, rng.choice(entries)) for j in range(4)))])


@pytest.mark.parametrize("lying", [False, True])
def test_every_answer_carries_its_proof(monkeypatch, lying):
    rng, kinds = random.Random(0), []
    rows = {"a": ((0, 1), (1, -1)), "b": ((1, 1), (2, 1), (3, -1))}

    def lie(_program, _caps, further):
        multipliers = [rng.choice([0, 0.5, 1]) for _ in range(len(rows) + len(further))]
        return rng.choice([None, Guess(multipliers, [-rng.randint(0, 2) for _ in range(4)])])

    def summed(found, further):
        assert all(weight > 0 for part in found for weight in part.values())
        parts = [(weight, rows[name]) for name, weight in found.rows.items()]
        return combined(parts + [(weight, further[i].form) for i, weight in found.further.items()])

    if lying:
        monkeypatch.setattr(WarmProgram, "solve", lie)
    cone = Cone(range(4), rows, {})
    for _ in range(300):
        further = [Inequality(random_form(rng), rng.random() < 0.6) for _ in range(rng.randint(1, 5))]
        answer = cone.decide(further)
        kinds.append(type(answer))
        if isinstance(answer, Multipliers):
            assert all(coefficient < 0 for _, coefficient in summed(answer, further))
            assert any(further[i].strict for i in answer.further)
        else:
            assert all(fact.holds(answer) for fact in [*further, *map(Inequality, rows.values())])
            assert min(answer.values()) >= 0
        target = random_form(rng)
        if (found := cone.derive(target, further)) is not None:
            assert all(c > 0 for _, c in combined([(1, target), (-1, summed(found, further))]))
        above = ((0, 1), (2, 3))
        ratio, found, point = cone.least_ratio(above, 3, further)
        assert all(
            c > 0 for _, c in combined([(1, above), (-ratio, ((3, 1),)), (-1, summed(found, further))])
        )
        assert point is None or value_at(above, point) == ratio * point[3]
    assert min(kinds.count(Multipliers), kinds.count(dict)) > 30

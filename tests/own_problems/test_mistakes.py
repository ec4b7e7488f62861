"""A mistake in a problem's class gives exit status 1, with the user's line and a history."""

import pytest

import verifier
from examples.problems.bin_stretching import BinStretching
from examples.problems.matching import Matching, Ranking
from examples.problems.ski_rental import BreakEven, SkiRental

SOURCE = """\
from examples.problems.ski_rental import SkiRental
import random
class Wrong(SkiRental):
    {head}
        {line}
class Rent:
    problem = Wrong
    def arrive(self, game, request):
        return "rent"
"""
MISTAKES = {
    "not hashable": ("def step(self, state, request, answer):", "return [False, 1]"),
    "no legal answer": ("def answers(self, state, request):", 'return ["rent"] if state[1] < 2 else []'),
    "the float": ("def value(self, state):", "return state[1] / 2"),
    "a play beats it": ("def opt(self, history):", "return len(history) + (len(history) > 2)"),
    "monotone = True": ("monotone = True\n    def step(self, s, r, a):", "return False, (s[1] + 1) % 3"),
    "ZeroDivisionError": ("def value(self, state):", "return 1 // 0"),
    "arguments alone": ("def value(self, state):", "return random.getrandbits(60)"),
    "takes to be equal": ("def answers(self, state, request):", "return [0, 1, False]"),
    "expected a list": ("def requests(self, history):", 'return "ski"'),
}
ABOUT_ALL_HISTORIES = {
    "must end": ("def requests(self, history):", 'return ["ski"]'),
    "same for two histories": ("def summary(self, history):", "return min(len(history), 5)"),
    "add up to": ("def requests(self, history):", 'return {"ski": 2} if not history else {}'),
}
WHOLE = [
    "game P",
    "game P --with randomised=true",
    "search P --algorithm A",
    "search P --algorithm A --order random",
]
LISTED = ["solve R --problem P", "run R --algorithm A", "worst-order R --algorithm A"]


@pytest.mark.parametrize(
    ("flaw", "command"),
    [(flaw, command) for flaw in MISTAKES for command in WHOLE + LISTED]
    + [(flaw, command) for flaw in ABOUT_ALL_HISTORIES for command in WHOLE],
)
def test_a_mistake_is_shown(cli, tmp_path, flaw, command):
    head, line = (MISTAKES | ABOUT_ALL_HISTORIES)[flaw]
    (file := tmp_path / "wrong.py").write_text(SOURCE.format(head=head, line=line))
    (tmp_path / "r.json").write_text('["ski", "ski", "ski"]')
    names = {"P": f"{file}:Wrong", "A": f"{file}:Rent", "R": tmp_path / "r.json"}
    outcome = cli(*(names.get(word, word) for word in command.split()))
    assert outcome.status == 1
    assert flaw in outcome.err and f": {line}\n  history: [" in outcome.err


def test_a_summary_that_is_wrong_only_later_is_caught_in_a_large_problem():
    class Hidden(Matching):
        def summary(self, history):
            return len(history), len(set().union(*history))

    with pytest.raises(verifier.RuleViolation, match=r"(?s)same for two histories.*history: .*history: "):
        verifier.search(Hidden(4), Ranking)


@pytest.mark.parametrize("sizes", [(2, 3), (3, 7)])
@pytest.mark.parametrize("since", [0, 1, 2])
def test_a_safe_ratio_that_promises_too_much(since, sizes):
    class Hopeful(BinStretching):
        def safe_ratio(self, history, loads):
            return 1 if len(history) >= since and loads[-1] <= self.size else None

    with pytest.raises(verifier.RuleViolation, match="safe_ratio"):
        verifier.game(Hopeful(*sizes))


def test_an_illegal_answer_names_the_legal_ones_and_the_line():
    class Late(BreakEven):
        def arrive(self, game, request):
            return "buy"

    with pytest.raises(
        verifier.RuleViolation, match=r"(?s)step 2.*are \['use'\].*return \"buy\".*\"ski\", \"ski\"\]"
    ):
        verifier.search(SkiRental(), Late)


@pytest.mark.parametrize("order", [None, "random"])
def test_a_failed_assertion_surfaces(order):
    class Checked(Ranking):
        def arrive(self, game, neighbours):
            assert (game.state, neighbours) != ({0, 2}, (1, 2))
            return super().arrive(game, neighbours)

    with pytest.raises(verifier.RuleViolation, match="AssertionError"):
        verifier.search(Matching(3), Checked, order=order)


def test_state_outside_the_object_is_played_plainly():
    days = []

    class Counts:
        problem = SkiRental

        def __init__(self, game):
            days.clear()

        def arrive(self, game, request):
            days.append(request)
            return "use" if game.state[0] else "buy" if len(days) == 2 else "rent"

    result = verifier.search(SkiRental(4), Counts)
    assert (str(result.ratio), "live object" in result.notes[-1]) == ("5/2", True)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: verifier.run(["swim"], BreakEven), "request 1: 'swim' may not come here"),
        (lambda: verifier.run(["ski"] * 9, BreakEven), "request 9: .* no more requests"),
        (lambda: verifier.run(SkiRental(), BreakEven), "an adversary chooses"),
        (lambda: verifier.search(Matching(), BreakEven), "for SkiRental, not for Matching"),
        (lambda: verifier.search(Matching(), "pbv.greedy"), "an algorithm for packing"),
        (lambda: verifier.search("covers:2,2", BreakEven), "expected a problem as FILE.py:Class"),
        (lambda: verifier.game(SkiRental, with_={"prize": 3}), "did you mean 'price'"),
        (lambda: verifier.game(SkiRental(), with_={"price": 3}), "already made"),
        (lambda: verifier.game(SkiRental(), "covers:2,2"), "takes no arena"),
        (lambda: verifier.game("packing"), "needs an arena"),
        (lambda: verifier.run("complete:3", "ccz.greedy", with_={"n": 1}), "--with is for your own"),
        (lambda: verifier.solve(["ski"], problem=BreakEven), "is no problem"),
        (lambda: verifier.solve(["ski"], problem=SkiRental, certificate="c.json"), "only for the built-in"),
    ],
)
def test_bad_usage(call, message):
    with pytest.raises(verifier.InputError, match=message):
        call()

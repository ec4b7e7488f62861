"""Claims in many styles, each marked with the verdict that its mathematics and the docs call for.

A misuse is given as words of its message. The cases are n = 0..3 unless the function takes none.
"""

# ruff: noqa: B011, B015, E701, E722, F631, SIM105
# fmt: off

import functools
from contextlib import suppress
from fractions import Fraction

import verifier
from verifier import Enclosure, assume, at_most, holds, prove

EXPECTED = []
ROUGH = Enclosure(Fraction(0), Fraction(9))


def gives(verdict, cases=None):
    return lambda body: EXPECTED.append((body, verdict, cases)) or body


def true(): return prove("x <= 1", "x in [0, 1]")
def false(): return prove("x <= 0", "x in [0, 1]")
def unknown(): return prove("log(x) <= 0", "x in [0, 1]")  # undefined at 0
def vacuous(): return prove("x > 5", "x in [0, 1]", "x > 2")


class Illegal:
    problem = "packing"
    def arrive(self, game, element): return "no colour"


class Asserting:
    problem = "packing"
    def arrive(self, game, element):
        assert game is not None
        return 0


# Results of verbs

@gives("proved")
def two_proofs(): return true() and true()

@gives("proved")
def yielded_proofs():
    for _ in range(2):
        yield true()

@gives("refuted")
def false_and_true(): return false() and true()

@gives("refuted")
def asserted_refutation(): assert false()

@gives("refuted")
def held_refutation(): return holds(false())

@gives("exhaustive")
def denied_refutation(): return not false()

@gives("exhaustive")
def read_refutation(): return false().verdict == "refuted"

@gives("unchecked")
def unknown_or_true(): return unknown() or True

@gives("unchecked")
def not_unknown(): return not unknown()

@gives("unchecked")
def asserted_unknown(): assert unknown()

@gives("unchecked")
def read_unknown(): return unknown().verdict != "refuted"

@gives("unchecked")
def asserted_vacuous_proof(): assert vacuous()

@gives("never looks")
def dropped_refutation():
    false()
    return true()

@gives("exhaustive")
def constant_and_proof(): return True and true()

@gives("exhaustive")
def numbers_and_proofs(): return all(n * n >= n for n in range(9)) and true() and true()

@gives("exhaustive")
def assertion_then_proof():
    assert sum(range(4)) == 6
    return true()

@gives("exhaustive")
def guard_then_proof():
    if sum(range(4)) != 6:
        return False
    return true()

@gives("no truth value")
def returned_solution(): return verifier.solve([{1}])

@gives("for a truth value")
def asserted_solution(): assert verifier.solve([{1}])

@gives("no truth value")
def held_solution(): return holds(verifier.solve([{1}]))

@gives("refuted")
def asserted_check(): assert verifier.check(verifier.claim(lambda: False))

@gives("unchecked")
def asserted_vacuous_check(): assert verifier.check(verifier.claim(lambda: assume(False)))

@gives("no truth value")
def asserted_record(): assert verifier.check(verifier.claim(lambda: False)).claims[0]

@functools.cache
def estimate(): return verifier.run("uniform:3,2", "stv.greedy", samples=5)

@gives("sampled")
def rests_on_an_earlier_estimate(): return estimate().ratio.mean > 0

# Hypotheses

def if_even(n):
    assume(n % 2 == 0)
    return n < 2

def even_parts(n):
    assume(n % 2 == 0)
    yield n != 1

@gives("in a loop")
def assume_on_the_first_turn(n):
    for k in range(1, 4):
        assume(k % 2 == 0)
        if k > 1:
            return False
    return True

@gives("in a loop")
def assume_in_a_while(n):
    while n < 9:
        n += 1
        assume(n % 2 == 0)
        assert n < 2

@gives("in a loop")
def assume_in_a_helper(n): return all(if_even(k) for k in (1, 2))

@gives("in a loop")
def assume_in_a_list(n): return all([if_even(k) for k in (1, 2)])  # noqa: C419

@gives("in a loop")
def assume_in_map(n): return all(map(if_even, (1, 2)))

@gives("in a loop")
def assume_in_a_returned_map(n): return map(if_even, (1, 2))

@gives("after it has tested")
def assume_after_yield(n):
    yield n >= 0
    assume(n > 9)
    yield False

@gives("after it has tested")
def assume_after_assert(n):
    assert n >= 0
    assume(n > 9)
    assert n < 0

@gives("always true")
def assume_a_generator(n):
    assume(k > 9 for k in range(n))
    return True

@gives("catches what `assume`")
def assume_swallowed(n):
    try: assume(n > 9)
    except: pass
    return True

@gives("exhaustive", 2)
def hypothesis_as_a_loop(n):
    for k in range(n):
        assume(k < 1)
    return n < 2

@gives("exhaustive", 2)
def hypothesis_after_a_loop_and_a_try(n):
    try: total = sum(k for k in range(n))
    except ValueError: total = 0
    for k in range(n): total += k
    assume(total == 0)
    return n < 2

@gives("exhaustive", 2)
def hypothesis_in_a_delegate(n): yield from even_parts(n)

@gives("exhaustive", 2)
def hypothesis_in_an_iterated_helper(n):
    for part in even_parts(n):  # noqa: UP028
        yield part

@gives("exhaustive", 2)
def hypothesis_inside_an_assertion(n): assert if_even(n) or n == 2

@gives("exhaustive", 3)
def hypothesis_of_elements(n):
    assume(list(range(n)))
    return n > 0

# Generators, and what is always true

def ends_false(n):
    yield True
    return n < 0

def below(n):
    for k in range(n):
        yield k < 0

def negative(n): return n < 0

gives("refuted")(ends_false)

@gives("drops what a generator returns")
def delegate_returns_false(n): yield from ends_false(n)

@gives("yielded None")
def yields_none(n):
    assert n >= 0
    yield

@gives("always true")
def holds_a_generator(n): return holds(k < 0 for k in range(4))

@gives("always true")
def holds_a_list(n): return holds([k < 0 for k in range(4)])

@gives("always true")
def holds_a_function(n): return holds(negative)

@gives("always true")
def holds_text(n): return holds("n < 0")

@gives("exhaustive", 4)
def holds_of_nothing(n): return holds(all([]))

@gives("true whatever")
def asserts_a_generator(n): assert (k < 0 for k in range(4))

@gives("true whatever")
def asserts_a_pair(n): assert (n < 0, "negative")

@gives("true whatever")
def asserts_a_list(n): assert [k < 0 for k in range(4)]

@gives("true whatever")
def asserts_a_generator_call(n): assert below(4)

@gives("always true")
def asserts_a_stored_generator(n):
    assert n >= 0
    parts = (k < 0 for k in range(4))
    assert parts

@gives("always true")
def asserts_a_function(n): assert negative

@gives("`async`")
async def asynchronous(n): return False

@gives("`async`")
async def asynchronous_generator(n): yield False

# Dropped tests

@gives("drops a truth value")
def dropped_comparison(n):
    n < 0
    return True

@gives("drops a truth value")
def dropped_all(n):
    assert n >= 0
    all(k < 0 for k in range(4))

@gives("drops a truth value")
def dropped_predicate(n):
    negative(n)
    return True

@gives("drops a truth value")
def dropped_generator(n):
    below(4)
    return True

@gives("never looks")
def dropped_condition(n):
    at_most(n, -1)
    return True

@gives("never looks")
def overwritten_condition(n):
    for k in (9, 0):
        last = at_most(k, 1)
    yield last

@gives("exhaustive", 4)
def either_condition(n): return at_most(n, 1) or at_most(2, n)

@gives("exhaustive", 4)
def any_condition(n): return any([at_most(n, 1), at_most(2, n)])

@gives("never looks")
def printed_refutation():
    print(false())
    return True

# Assertions

def check_large(n):
    if n > 1:
        assert n * n > n

class Checks:
    def large(self, n): check_large(n)

@gives("vacuous", 0)
def never_asserts(n):
    if n > 9:
        assert n < 0

@gives("vacuous", 0)
def never_asserts_on_one_line(n):
    if n > 9: assert n < 0

@gives("vacuous", 0)
def empty_loop(n):
    for k in range(-n):
        assert k < 0

@gives("vacuous", 0)
def never_asserts_in_a_loop(n):
    for k in range(4):
        if k > 9 and n > 9:
            assert k < 0
        while k < n:
            k += 1
            if k > 9: assert k < 0

@gives("exhaustive", 4)
def raises_without_a_witness(n):
    for k in range(9):
        if k > n:
            return
    raise AssertionError

@gives("vacuous", 0)
def helper_never_asserts(n): check_large(-n)

@gives("vacuous", 0)
def only_the_algorithm_asserts(n):
    verifier.run([{1}], Asserting)
    if n > 9:
        assert n < 0

@gives("exhaustive", 2)
def asserts_after_a_verb(n):
    best = verifier.solve([{1}] * (n + 1)).opt
    if n > 1: assert best == n + 1

gives("exhaustive", 2)(check_large)

@gives("exhaustive", 2)
def helper_asserts(n): return check_large(n)

@gives("exhaustive", 2)
def method_asserts(n): Checks().large(n)

@gives("exhaustive", 4)
def asserts_either(n):
    assert (
        n < 2
        or n * n > n
    ), "small or growing"

@gives("exhaustive", 4)
def asserts_a_variable(n):
    fine = n >= 0
    assert fine

@gives("exhaustive", 4)
def raises_by_hand(n):
    if n < 0:
        raise AssertionError("negative")

@gives("exhaustive", 4)
def asserts_false_where_wrong(n):
    if n < 0:
        assert False

@gives("exhaustive")
def asserts_through_the_product(): verifier.assert_competitive("pbv.greedy", "covers:1,1", 0)

# What an `except` swallows

@gives("caught its own failed assertion")
def swallowed_assertion(n):
    for k in range(4):
        try: assert k < 2
        except AssertionError: pass

@gives("caught its own failed assertion")
def suppressed_assertion(n):
    with suppress(Exception):
        assert n < 0
    return True

@gives("unchecked")
def swallowed_doubt(n):
    try: return at_most(ROUGH, 1)
    except Exception: return True

@gives("unchecked")
def doubt_taken_for_false(n):
    try: return ROUGH < 1
    except: return False

@gives("catch-all")
def swallowed_violation():
    try: return verifier.run([{1}], Illegal).value == 9
    except Exception: return True

@gives("exhaustive")
def expected_violation():
    try: verifier.run([{1}], Illegal)
    except verifier.RuleViolation: return True
    return False

@gives("exhaustive", 4)
def an_equivalence(n): return at_most(n, 1) == at_most(2 * n, 2) == (n <= 1)

@gives("refuted")
def a_false_difference(n): return at_most(n, 5) != at_most(2 * n, 10)

@gives("exhaustive", 4)
def counts_conditions(n): return sum(at_most(k, n) for k in range(9)) == n + 1

@gives("as records")
def compares_proofs(): return true() != prove("x <= 2", "x in [0, 1]")

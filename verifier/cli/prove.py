"""`verifier prove`."""

import argparse

from verifier.cli import options
from verifier.verbs.prove import ProveResult, prove

EXAMPLE = 'verifier prove "log(1+x) <= x" --for "x in [0, oo)"'


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "statement",
        metavar="STATEMENT",
        help='an inequality in variables, or a linear one in a monotone submodular f, as in "f(A,B) >= f(A)"',
    )
    parser.add_argument(
        "--for",
        dest="for_",
        action="append",
        default=[],
        metavar="RANGE",
        help='the range of a real variable, "x in [0, 1)", or of an integer, "k in 2..oo"; repeatable',
    )
    parser.add_argument(
        "--given",
        "--assume",
        action="append",
        default=[],
        metavar="HYPOTHESIS",
        help='a hypothesis, or a definition of a new name, as in "y == 1 + x/k"; repeatable',
    )
    options.add_certificate(parser)
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> ProveResult:
    return prove(
        arguments.statement,
        arguments.for_,
        arguments.given,
        certificate=arguments.certificate,
        **options.limits(arguments),
    )

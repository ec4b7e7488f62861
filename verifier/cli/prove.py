"""`verifier prove`."""

import argparse

from lps.certificates.prove.polymatroid import CLASSES
from verifier.cli import options
from verifier.verbs.prove import ProveResult, prove

EXAMPLE = 'verifier prove "log(1+x) <= x" --for "x in [0, oo)"'


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "statement",
        metavar="STATEMENT",
        help='an inequality in variables, or in a set function f, as in "f(A,B) >= f(A)"',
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
    parser.add_argument(
        "--over",
        choices=list(CLASSES),
        help="the class of f: monotone submodular (the default), non-negative submodular, or subadditive",
    )
    options.add_certificate(parser)
    parser.add_argument(
        "--export", metavar="FILE.smt2", help="write the negated statement in SMT-LIB; unsat confirms it"
    )
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> ProveResult:
    return prove(
        arguments.statement,
        arguments.for_,
        arguments.given,
        over=arguments.over,
        certificate=arguments.certificate,
        export=arguments.export,
        **options.limits(arguments),
    )

"""`verifier recheck`."""

import argparse

from verifier.cli import options
from verifier.verbs.recheck import RecheckResult, recheck

EXAMPLE = "verifier recheck proof.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a certificate written by --certificate")
    options.add_problem(parser)
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> RecheckResult:
    return recheck(arguments.file, **options.problem(arguments), **options.limits(arguments))

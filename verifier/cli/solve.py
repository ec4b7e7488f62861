"""`verifier solve`."""

import argparse

from verifier.cli import options
from verifier.verbs.solve import SolveResult, solve

EXAMPLE = "verifier solve petersen --as dominating --certificate proof.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instance(parser)
    options.add_problem(parser)
    options.add_certificate(parser)
    parser.add_argument("--export", metavar="FILE", help="write the 0-1 program, as FILE.lp or FILE.mps")
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> SolveResult:
    return solve(
        arguments.instance,
        certificate=arguments.certificate,
        export=arguments.export,
        **options.problem(arguments),
        **options.reading(arguments),
        **options.limits(arguments),
    )

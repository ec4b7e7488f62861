"""`verifier solve`."""

import argparse

from verifier.cli import options
from verifier.results import Result
from verifier.verbs.solve import solve

EXAMPLE = "verifier solve petersen --as dominating --certificate proof.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instance(parser)
    options.add_problem(parser)
    options.add_certificate(parser)
    parser.add_argument("--export", metavar="FILE", help="write the 0-1 program, as FILE.lp or FILE.mps")
    options.add_table(parser, jobs=True)
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> Result:
    return solve(
        arguments.instance,
        certificate=arguments.certificate,
        export=arguments.export,
        for_=options.ranges(arguments),
        jobs=arguments.jobs,
        **options.problem(arguments),
        **options.reading(arguments),
        **options.limits(arguments),
    )

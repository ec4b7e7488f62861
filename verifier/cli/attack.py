"""`verifier attack`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier attack pbv.min-frequency --with n=4 --algorithm pbv.greedy    (or --algorithm any)"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "adversary", metavar="ADVERSARY", help="a built-in's name, or FILE.py:Class for your own"
    )
    options.add_with(parser, "the adversary")
    options.add_algorithm(parser)
    options.add_certificate(parser)
    options.add_table(parser, jobs=True)
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.attack import attack

    return attack(
        arguments.adversary,
        certificate=arguments.certificate,
        for_=options.ranges(arguments),
        jobs=arguments.jobs,
        **options.with_(arguments),
        **options.algorithm(arguments),
        **options.limits(arguments),
    )

"""`verifier game`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier game packing covers:3,5 --with min-frequency=3"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "problem", metavar="PROBLEM", help="packing, secretary, disposal, or FILE.py:Class for your own"
    )
    parser.add_argument(
        "arena",
        metavar="ARENA",
        nargs="?",
        help="what the adversary may send, such as covers:N,M or a matroid",
    )
    parser.add_argument("--format", help="the file's format, where it cannot be told from the content")
    options.add_with(parser, "the game or of your own problem, such as randomised=true")
    options.add_measure(parser, "probability")
    options.add_certificate(parser)
    parser.add_argument(
        "--strategy", metavar="FILE.json", help="save the optimal algorithm, to be played with --algorithm"
    )
    options.add_table(parser)
    options.add_limits(parser)
    options.add_workers(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.game import game

    return game(
        arguments.problem,
        arguments.arena,
        measure=arguments.measure,
        format=arguments.format,
        certificate=arguments.certificate,
        strategy=arguments.strategy,
        for_=options.ranges(arguments),
        **options.with_(arguments),
        **options.limits(arguments),
        **options.workers(arguments),
    )

"""`verifier search`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier search covers:2,6 --algorithm pbv.greedy"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "family",
        metavar="FAMILY",
        help="a family's name, a file of graphs or matroids, - for standard input, or FILE.py:Problem",
    )
    options.add_reading(parser)
    options.add_algorithm(parser)
    options.add_with(parser, "your own problem")
    parser.add_argument(
        "--order",
        choices=options.Choices(["worst", "random"]),
        help="random scores each instance by its mean over all orders",
    )
    parser.add_argument(
        "--matroid", metavar="MATROID", help="the constraint, for disposal, assignment or ranksum"
    )
    parser.add_argument(
        "--agents", type=options.whole, metavar="N", help="the number of agents, for assignment (default: 2)"
    )
    parser.add_argument(
        "--rounds", type=options.whole, metavar="N", help="the number of rounds, for ranksum (default: 2)"
    )
    options.add_measure(parser, "probability")
    options.add_seed(parser)
    options.add_plain(parser)
    options.add_table(parser)
    options.add_limits(parser)
    options.add_workers(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.search import search

    return search(
        arguments.family,
        order=arguments.order,
        matroid=arguments.matroid,
        agents=arguments.agents,
        rounds=arguments.rounds,
        measure=arguments.measure,
        plain=arguments.plain,
        for_=options.ranges(arguments),
        **options.seed(arguments),
        **options.algorithm(arguments),
        **options.with_(arguments),
        **options.reading(arguments),
        **options.limits(arguments),
        **options.workers(arguments),
    )

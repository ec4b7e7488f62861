"""`verifier run`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier run complete:4 --algorithm ccz.greedy --order random"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instance(parser)
    options.add_algorithm(parser)
    options.add_problem(parser)
    parser.add_argument(
        "--order",
        metavar="given|random|2,0,1",
        help="random is the exact mean over all orders (default: random for secretary, else given)",
    )
    options.add_measure(parser, "utility")
    parser.add_argument("--samples", type=options.whole, metavar="N", help="estimate from N plays instead")
    parser.add_argument(
        "--seed", type=options.whole, metavar="S", help="the seed of the samples (default: 0)"
    )
    options.add_plain(parser)
    options.add_table(parser, jobs=True)
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.run import run

    return run(
        arguments.instance,
        order=arguments.order,
        measure=arguments.measure,
        plain=arguments.plain,
        samples=arguments.samples,
        seed=arguments.seed,
        for_=options.ranges(arguments),
        jobs=arguments.jobs,
        **options.algorithm(arguments),
        **options.problem(arguments),
        **options.reading(arguments),
        **options.limits(arguments),
    )

"""`verifier worst-order`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier worst-order complete:4 --algorithm ccz.greedy"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instance(parser)
    options.add_algorithm(parser)
    options.add_problem(parser)
    options.add_measure(parser, "probability")
    options.add_seed(parser)
    options.add_plain(parser)
    options.add_table(parser, jobs=True)
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.worst_order import worst_order

    return worst_order(
        arguments.instance,
        measure=arguments.measure,
        plain=arguments.plain,
        for_=options.ranges(arguments),
        jobs=arguments.jobs,
        **options.seed(arguments),
        **options.algorithm(arguments),
        **options.problem(arguments),
        **options.reading(arguments),
        **options.limits(arguments),
    )

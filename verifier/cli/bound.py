"""`verifier bound`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier bound uniform:4,2 --algorithm chjkt.general"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "matroid", metavar="MATROID", help="a file, - for standard input, or a catalogue name"
    )
    parser.add_argument("--format", help="the file's format, where it cannot be told from the content")
    options.add_algorithm(parser)
    parser.add_argument(
        "--over",
        choices=options.Choices(["monotone", "coverage", "additive", "submodular"]),
        default="monotone",
        help="the class of functions; submodular ones need not be monotone (default: monotone)",
    )
    parser.add_argument(
        "--order", metavar="given|any|2,0,1", help="any is the worst of all arrival orders (default: given)"
    )
    options.add_certificate(parser)
    parser.add_argument(
        "--export", metavar="FILE.smt2", help="write the negated bound in SMT-LIB; unsat confirms the bound"
    )
    options.add_table(parser)
    options.add_limits(parser)
    options.add_workers(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.bound import bound

    return bound(
        arguments.matroid,
        over=arguments.over,
        order=arguments.order,
        format=arguments.format,
        certificate=arguments.certificate,
        export=arguments.export,
        for_=options.ranges(arguments),
        **options.algorithm(arguments),
        **options.limits(arguments),
        **options.workers(arguments),
    )

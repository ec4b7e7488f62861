"""`verifier check`."""

import argparse

from verifier.cli import options
from verifier.results import Result

EXAMPLE = "verifier check pbv.theorem-iv.1 my_claims.py"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "claims", nargs="*", metavar="ID|PAPER|FILE.py", help="which claims (default: all built-in ones)"
    )
    parser.add_argument(
        "--depth", choices=["quick", "full"], default="quick", help="how large a scope to cover"
    )
    options.add_limits(parser)
    options.add_workers(parser)


def execute(arguments: argparse.Namespace) -> Result:
    from verifier.verbs.check import check

    return check(
        arguments.claims, depth=arguments.depth, **options.limits(arguments), **options.workers(arguments)
    )

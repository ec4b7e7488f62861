"""`verifier list`."""

import argparse

from verifier.results import Result
from verifier.verbs import list as verb

EXAMPLE = "verifier list algorithms"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", metavar="|".join(verb.KINDS), help="what to list")


def execute(arguments: argparse.Namespace) -> Result:
    return verb.list(arguments.kind)

"""`verifier report`."""

import argparse

from verifier.cli import options
from verifier.verbs.report import ReportResult, report

EXAMPLE = "verifier report run.json ledger.json --output page.html"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="results saved from --json, or - for standard input"
    )
    parser.add_argument(
        "--output", required=True, metavar="PAGE.html", help="the page, or FILE.svg for one result's picture"
    )
    parser.add_argument("--title", help="the heading")
    options.add_limits(parser)


def execute(arguments: argparse.Namespace) -> ReportResult:
    return report(arguments.files, arguments.output, title=arguments.title, **options.limits(arguments))

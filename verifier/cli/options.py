"""Options that verbs share. An `add_` function has a twin that turns them into keyword arguments."""

import argparse
import re
import sys
from typing import Any

from lps.errors import InputError, quoted
from lps.numbers import parameter_value, rational


class Choices(list[str]):
    """A flag's values, or a placeholder of `--for`."""

    def __contains__(self, word: object) -> bool:
        return super().__contains__(word) or _is_placeholder(str(word))


def whole(word: str) -> int | str:
    """A flag's whole number, or a placeholder of `--for`."""
    try:
        return word if _is_placeholder(word) else int(word)
    except ValueError:
        raise argparse.ArgumentTypeError(f"invalid int value: {quoted(word)}") from None


def _is_placeholder(word: str) -> bool:
    return word.startswith("{") and word.endswith("}")


def add_instance(parser: argparse.ArgumentParser) -> None:
    """INSTANCE, and how to read it."""
    parser.add_argument(
        "instance",
        metavar="INSTANCE",
        help="a file, - for standard input, or a catalogue name; for your own problem, a list of requests",
    )
    add_reading(parser)


def add_reading(parser: argparse.ArgumentParser) -> None:
    """--as and --format."""
    parser.add_argument(
        "--as",
        dest="as_",
        choices=Choices(["covers", "trees", "dominating", "connected", "bases"]),
        help="what to pack, where the input is only a graph, a set system or a matroid",
    )
    parser.add_argument("--format", help="the file's format, where it cannot be told from the content")


def reading(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"as_": arguments.as_, "format": arguments.format}


def add_algorithm(parser: argparse.ArgumentParser) -> None:
    """--algorithm and --set."""
    parser.add_argument(
        "--algorithm", required=True, metavar="A", help="a built-in's name, or FILE.py:Class for your own"
    )
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help="a parameter of the algorithm"
    )


def algorithm(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"algorithm": arguments.algorithm, "set": key_values(arguments.set, "--set")}


def add_with(parser: argparse.ArgumentParser, owner: str) -> None:
    """--with, for a parameter of `owner`."""
    parser.add_argument(
        "--with",
        dest="with_",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help=f"a parameter of {owner}",
    )


def with_(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"with_": key_values(arguments.with_, "--with")}


def add_problem(parser: argparse.ArgumentParser) -> None:
    """--problem and --with."""
    parser.add_argument("--problem", metavar="FILE.py:Class", help="your own problem")
    add_with(parser, "your own problem")


def problem(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"problem": arguments.problem, **with_(arguments)}


def add_measure(parser: argparse.ArgumentParser, default: str) -> None:
    """--measure."""
    parser.add_argument(
        "--measure",
        choices=Choices(["utility", "ordinal", "intersection", "probability"]),
        help=f"which secretary measure is the ratio (default: {default})",
    )


def add_plain(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--plain",
        action="store_true",
        help="play every order and coin from the start with a live object: slow, with no shortcut",
    )


def add_seed(parser: argparse.ArgumentParser) -> None:
    """--seed, for a search that may turn to local moves."""
    parser.add_argument(
        "--seed", type=whole, default=0, metavar="S", help="seeds the local search (default: 0)"
    )


def seed(arguments: argparse.Namespace) -> dict[str, Any]:
    """Shown at the start, so that a run which is killed can still be repeated."""
    if arguments.seconds is not None or arguments.seed:
        print(f"verifier: seed {arguments.seed}", file=sys.stderr, flush=True)
    return {"seed": arguments.seed}


def add_certificate(parser: argparse.ArgumentParser) -> None:
    """--certificate."""
    parser.add_argument("--certificate", metavar="FILE", help="write a certificate that `recheck` confirms")


def add_table(parser: argparse.ArgumentParser, *, jobs: bool = False) -> None:
    """--for, and --jobs for a verb that has no other use for it."""
    parser.add_argument(
        "--for",
        dest="table",
        action="append",
        default=[],
        metavar="RANGE",
        help='a row for each value of "n in 3..8" or "p in 1/4, 1/2", which fills {n} in the arguments or '
        'else sets that parameter; repeatable. For run, "p in [0, 1]" gives a formula',
    )
    if jobs:
        parser.add_argument(
            "--jobs", type=int, default=1, metavar="N", help="share the rows among N processes"
        )


def ranges(arguments: argparse.Namespace) -> list[str]:
    return list(arguments.table)


def add_limits(parser: argparse.ArgumentParser) -> None:
    """--seconds and --memory."""
    parser.add_argument(
        "--seconds", type=float, metavar="S", help="stop by then, with the best that is known"
    )
    parser.add_argument(
        "--memory", metavar="SIZE", help="stop at this much memory, as in 500M or 8G (default: 4G)"
    )


def limits(arguments: argparse.Namespace) -> dict[str, Any]:
    return {
        "seconds": arguments.seconds,
        "memory": None if arguments.memory is None else _bytes(arguments.memory),
    }


def add_workers(parser: argparse.ArgumentParser) -> None:
    """--jobs, --scheduler and --resume."""
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="use N local processes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="use the Dask cluster at this address")
    parser.add_argument("--resume", metavar="DIR", help="keep finished work in DIR, and go on from it")


def workers(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"jobs": arguments.jobs, "scheduler": arguments.scheduler, "resume": arguments.resume}


def key_values(pairs: list[str], flag: str) -> dict[str, object]:
    """KEY=VALUE words as a dictionary. A value is true, false, an exact number or else text."""
    values: dict[str, object] = {}
    for pair in pairs:
        key, equals, text = pair.partition("=")
        if not key or not equals:
            raise InputError(f"{flag} {quoted(pair)}: expected KEY=VALUE")
        if key in values:
            raise InputError(f"{flag} {key}: given twice")
        values[key] = parameter_value(text, f"{flag} {key}")
    return values


def _bytes(text: str) -> int:
    if not (match := re.fullmatch(r"(\d{1,12}(?:\.\d{1,6})?) ?(?:([KMGT])i?)?B?", text, re.IGNORECASE)):
        raise InputError(f"--memory {quoted(text)}: expected a size such as 500M or 8G")
    unit = (match[2] or ("" if text[-1] in "bB" else "M")).upper()  # a bare number counts megabytes
    return int(rational(match[1], "--memory") * 1024 ** ("", "K", "M", "G", "T").index(unit))

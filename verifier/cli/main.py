"""Parse the command line, run one verb, print its result and choose the exit status.

A verb's module offers `EXAMPLE`, `add_arguments(parser)` and `execute(arguments)`. Only the module of the
verb asked for is imported, which keeps start-up short.
"""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from importlib import import_module
from typing import Any, NoReturn

from lps.errors import InputError, LimitReached, VerifierError, quoted, suggestion

VERBS = {
    "solve": "the offline optimum, with its proof",
    "run": "what an algorithm gets, in exact expectation",
    "worst-order": "the arrival order that hurts an algorithm most",
    "attack": "what an adaptive adversary forces",
    "search": "the instance and order of a family that hurt an algorithm most",
    "bound": "an algorithm's worst ratio over all submodular functions",
    "game": "the best ratio that any algorithm can have",
    "prove": "whether an inequality is true",
    "check": "whether claims hold, the papers' or your own",
    "recheck": "whether a certificate is sound",
    "report": "show results as one HTML page",
    "list": "the algorithms, adversaries, instances, families or claims",
}

_USAGE = """\
usage: verifier VERB ...

Exact answers about online algorithms on matroids and submodular functions.

verbs:
{verbs}

example:
  verifier worst-order complete:4 --algorithm ccz.greedy

`verifier VERB --help` lists a verb's options, with an example.
exit status: 0 done, 1 a check failed, 2 bad input, 3 stopped at a limit"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if message.startswith("unrecognized arguments: --"):
            message += suggestion(message.split()[2], self._option_string_actions)
        raise InputError(f"{message} (see `{self.prog} --help`)")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if argv is None:
        _fix_string_hashes(words)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a terminal that lacks Greek must not lose the answer
            stream.reconfigure(errors="backslashreplace")
    try:
        return _dispatch(words)
    except VerifierError as error:
        return _fail(error, words)
    except KeyboardInterrupt:
        return _fail(LimitReached("interrupted"), words)
    except MemoryError:
        return _fail(LimitReached("ran out of memory"), words)
    except Exception as error:
        if os.environ.get("VERIFIER_TRACEBACK"):
            raise
        # Python's own exit status, 1, would read as a refutation.
        fault = f"internal error, so there is no answer: {type(error).__name__}: {error}"
        return _fail(LimitReached(f"{fault} (VERIFIER_TRACEBACK=1 shows where)"), words)


def _fix_string_hashes(words: list[str]) -> None:
    """Start again with fixed hashes if users' code is to run, so that its sets of strings list alike."""
    if (
        os.name == "posix"
        and os.environ.get("PYTHONHASHSEED") != "0"
        and any(".py" in word for word in words)
    ):
        with suppress(OSError):
            os.execve(
                sys.executable, [sys.executable, *sys.orig_argv[1:]], {**os.environ, "PYTHONHASHSEED": "0"}
            )


def _dispatch(words: list[str]) -> int:
    usage = _USAGE.format(verbs="\n".join(f"  {verb:<12} {summary}" for verb, summary in VERBS.items()))
    if not words:
        print(usage, file=sys.stderr)
        return 2
    if words[0] in ("-h", "--help"):
        return _print(usage)
    if words[0] == "--version":
        from verifier import __version__

        return _print(f"matroid-verifier {__version__}")
    if words[0] not in VERBS:
        raise InputError(f"unknown verb {quoted(words[0])}{suggestion(words[0], VERBS)}")
    return _run_verb(words[0], words[1:])


def _run_verb(verb: str, words: list[str]) -> int:
    from verifier.cli.progress import progress_bar

    command = import_module(f"verifier.cli.{verb.replace('-', '_')}")
    parser = _Parser(
        prog=f"verifier {verb}",
        description=f"{VERBS[verb][0].upper()}{VERBS[verb][1:]}.",
        epilog=f"example:\n  {command.EXAMPLE}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print one JSON object")
    output.add_argument("--latex", action="store_true", help="print a table or statement for a paper")
    if parser.get_default("table") is not None:
        output.add_argument("--csv", action="store_true", help="print the numbers as comma-separated values")
    arguments = parser.parse_intermixed_args(words)
    try:
        with _output_set_aside(), progress_bar():
            result = command.execute(arguments)
    except VerifierError as error:
        if error.table is not None and "table" in arguments:
            _show(error.table, arguments)
        raise
    if _show(result, arguments) and result.stopped:
        print(f"verifier: {result.stopped}", file=sys.stderr)
    return int(result.status)


def _show(result: Any, arguments: argparse.Namespace) -> bool:
    """Print a result, and say whether that was for a program to read."""
    if arguments.json:
        import json

        _print(json.dumps(result.to_json()))
    elif arguments.latex:
        _print(result.to_latex())
    elif getattr(arguments, "csv", False):
        from verifier.tables.cells import as_csv

        _print((result.to_csv() if hasattr(result, "to_csv") else as_csv([result])).rstrip("\n"))
    else:
        _print(str(result))
        return False
    return True


@contextmanager
def _output_set_aside() -> Iterator[None]:
    """Send to standard error what users' code prints, by any means: it would spoil the JSON."""
    with ExitStack() as stack:
        if (out := sys.__stdout__) is not None and out is sys.stdout:
            out.flush()
            stack.callback(os.close, saved := os.dup(1))
            stack.callback(os.dup2, saved, 1)
            stack.callback(out.flush)
            with suppress(OSError):  # standard error is closed
                os.dup2(2, 1)
        with redirect_stdout(sys.stderr):
            yield


def _print(text: str) -> int:
    try:
        print(text, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot write the result: {error.strerror}") from None
    return 0


def _fail(error: VerifierError, words: list[str]) -> int:
    from verifier.results import FORMAT, printable

    print("verifier:", "\n".join(map(printable, str(error).split("\n"))), file=sys.stderr)
    if isinstance(error, LimitReached) and "--json" in words:
        import json

        _print(json.dumps({"format": FORMAT, "verb": words[0], "complete": False, "stopped": str(error)}))
    return error.status

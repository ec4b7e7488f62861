"""The files in which `game` saves an optimal algorithm."""

import json
import os
from collections.abc import Mapping
from typing import Any

from lps.certificates.verdicts import Rejected, choice, record
from lps.errors import InputError, quoted
from lps.fields import Json
from lps.storage import write_text
from verifier import problems
from verifier.checker.certificates import FORMAT as CERTIFICATE_FORMAT
from verifier.checker.certificates import read_certificate

FORMAT = 1


def write_strategy(path: str | os.PathLike[str], content: Json) -> None:
    """Write the fields of a certificate of `game`, less its adversary, as a strategy."""
    write_text(path, json.dumps({"format": FORMAT, "kind": "strategy", **content}) + "\n")


def load_strategy(path: str) -> type[Any]:
    """The class that plays a saved strategy, or the algorithm in a certificate of `game`."""
    from hashlib import sha256

    form = read_certificate(path)
    if not isinstance(form, Mapping) or form.get("kind") not in ("strategy", "game"):
        raise InputError(f"{path}: not a strategy; write one with `verifier game ... --strategy FILE.json`")
    known = FORMAT if form["kind"] == "strategy" else CERTIFICATE_FORMAT
    if type(version := form.get("format")) is not int or version != known:
        raise InputError(f"{path}: format {quoted(version)} is unknown; this version reads format {known}")
    try:
        if "parameters" in form:
            from verifier.own_problems.games import saved_class

            own = ["format", "kind", "problem", "goal", "parameters", "randomised", "ratio", "algorithm"]
            given = record(form, "strategy", own, ["adversary"])
            return saved_class(given, sha256(repr([given[key] for key in own[2:]]).encode()).hexdigest())
        record(form, "strategy", ["format", "kind", "problem", "arena", "algorithm"], ["ratio", "adversary"])
        content = form["arena"], form["algorithm"]
        digest = sha256(repr(content).encode()).hexdigest()  # lets a resume folder tell files apart
        name = choice(form["problem"], "problem", problems.names())
        if (solver := problems.named(name).game_solver()) is None:
            raise InputError(f"problem: there is no game for {name}")
        player = solver.player(digest, *content, form.get("ratio"))
    except (Rejected, InputError) as error:
        raise InputError(f"{path}: {error}") from None
    return type("Saved", (player,), {"digest": digest})

"""Finding claims: the built-in ones by id or paper, and users' by file."""

import os
import re
from collections.abc import Iterable
from functools import cache
from types import ModuleType

from lps.errors import InputError, quoted, suggestion
from verifier import papers as library
from verifier.ledger.claim import Claim
from verifier.user_code import load_module


def papers() -> list[str]:
    """The keys of the papers that have claims."""
    return [key for key in library.names() if library.modules(key, "claims")]


@cache
def paper_claims(paper: str) -> dict[str, Claim]:
    """A paper's claims by id, with lemma-2 before lemma-10."""
    modules = (library.load(paper, "claims", name) for name in library.modules(paper, "claims"))
    found = _by_id((claim for module in modules for claim in _claims_of(module)), paper)
    natural = lambda id: [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", id)]  # noqa: E731
    return {id: found[id] for id in sorted(found, key=natural)}


def find_claims(names: Iterable[str | os.PathLike[str] | Claim]) -> list[Claim]:
    """The claims that ids, papers and files name, each once; all built-in ones for no names."""
    found = [claim for name in list(names) or papers() for claim in _named(name)]
    return list(dict.fromkeys(found))


def _named(name: str | os.PathLike[str] | Claim) -> Iterable[Claim]:
    if isinstance(name, Claim):
        return [name]
    if not isinstance(name, str | os.PathLike):
        raise InputError(f"expected a claim, an id, a paper or FILE.py, got {quoted(name)}")
    text = os.fspath(name)
    if text.endswith(".py") or ".py:" in text:
        path, _, wanted = text.rpartition(":") if ".py:" in text else (text, "", "")
        known = _by_id(_claims_of(load_module(path)), path)
        if not known:
            raise InputError(f"{path} holds no function marked with @verifier.claim")
    else:
        paper = text.partition(".")[0]
        wanted = "" if text in papers() else text
        known = {} if paper not in papers() else paper_claims(paper)
        if not known:
            known = {id: claim for each in papers() for id, claim in paper_claims(each).items()}
    if wanted and wanted not in known:
        raise InputError(f"unknown claim {quoted(wanted)}{suggestion(wanted, [*known, *papers()])}")
    return [known[wanted]] if wanted else known.values()


def _claims_of(module: ModuleType) -> list[Claim]:
    return [value for value in vars(module).values() if isinstance(value, Claim) and not value.is_correction]


def _by_id(found: Iterable[Claim], where: str) -> dict[str, Claim]:
    by_id: dict[str, Claim] = {}
    for claim in found:
        if by_id.setdefault(claim.id, claim) is not claim:
            raise InputError(f"{where}: two claims have the id {quoted(claim.id)}")
    return by_id

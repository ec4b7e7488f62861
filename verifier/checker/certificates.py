"""Read and write certificates, and send each to the checker of its kind."""

import json
import os
from collections.abc import Mapping
from importlib import import_module

from lps.certificates.verdicts import Rejected
from lps.errors import InputError, quoted, suggestion
from lps.fields import Json
from lps.limits import MAX_FILE_BYTES
from lps.storage import parse_json, write_text

FORMAT = 1
KINDS = {
    "solve": "verifier.checker.solve",
    "attack": "verifier.checker.attack",
    "bound": "lps.certificates.bound",
    "game": "verifier.checker.game",
    "prove": "lps.certificates.prove",
}
MAX_NESTING = 200


def check(certificate: object, where: str = "certificate") -> str:
    """The statement that a certificate proves.

    Raises `InputError` if this is no certificate of a known format and kind, and `Rejected` for any
    flaw inside one. Any other exception is a fault of the checker, and is never taken for a verdict.
    """
    if not isinstance(certificate, Mapping) or not {"format", "kind"} <= certificate.keys():
        raise InputError(
            f"{where}: not a certificate, which is an object with 'format' and 'kind'; "
            "write one with --certificate"
        )
    require_format(certificate, where)
    if not isinstance(kind := certificate["kind"], str) or kind not in KINDS:
        raise InputError(f"{where}: unknown kind {quoted(kind)}{suggestion(str(kind), KINDS)}")
    try:
        statement: str = import_module(KINDS[kind]).check(dict(certificate))
    except InputError as error:  # from the readers of lps.fields
        raise Rejected(str(error)) from None
    return statement


def require_format(certificate: Mapping[str, object], where: str) -> None:
    """Refuse a format that this version does not know."""
    if type(version := certificate.get("format")) is not int or version != FORMAT:
        raise InputError(f"{where}: format {quoted(version)} is unknown; this version reads format {FORMAT}")


def is_own_game(certificate: object) -> bool:
    """Whether a certificate needs a user's class, and so `verifier.checker.own_game`."""
    return isinstance(certificate, dict) and certificate.get("kind") == "game" and "parameters" in certificate


def read_certificate(path: str | os.PathLike[str]) -> object:
    """The JSON in a file, not yet checked."""
    where = os.fspath(path)
    try:
        with open(path, "rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {where}: {getattr(error, 'strerror', None) or error}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{where}: the file is past the limit of {MAX_FILE_BYTES // 2**20} MB")
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"{where}, byte {error.start}: not UTF-8 text") from None
    return parse_json(text, where, nesting=MAX_NESTING)


def write_certificate(path: str | os.PathLike[str], kind: str, content: Json) -> None:
    """Write plain JSON data as a certificate of this kind. The file is whole or absent."""
    write_text(path, json.dumps({"format": FORMAT, "kind": kind, **content}) + "\n")

"""A folder of finished tasks.

`question.json` holds the format number, the question and a digest of the users' code. Every other file is
one task's result, named by a digest of the task. Each file appears whole or not at all, so the process may
be killed at any moment.
"""

from __future__ import annotations

import hashlib
import json
import os
from typing import Any

from lps.errors import InputError, quoted
from lps.fields import Json
from lps.storage import write_text

FORMAT = 1
_MANIFEST = "question.json"
_DIGEST_METHOD = 2  # how `code` is computed; the first method also covered this product's own files


class ResumeFolder:
    """A question may come in phases, told apart by its field `phase`; they share one folder."""

    def __init__(self, path: str, question: Json, code: str) -> None:
        self.path, self.phase = os.fspath(path), question.get("phase")
        self._apart: list[str] = []  # keeps this code's results apart from those that cannot be trusted
        asked = json.loads(json.dumps({key: value for key, value in question.items() if key != "phase"}))
        try:
            os.makedirs(self.path, exist_ok=True)
            self._names = {name for name in os.listdir(self.path) if not name.startswith(".")}
        except OSError as error:
            raise InputError(f"--resume {self.path}: {error.strerror}") from None
        if not self._names:
            manifest = {"format": FORMAT, "question": asked, "code": code, "method": _DIGEST_METHOD}
            write_text(os.path.join(self.path, _MANIFEST), json.dumps(manifest) + "\n")
        else:
            self._confirm(asked, code)

    def _confirm(self, asked: Json, code: str) -> None:
        manifest, where = self._read(_MANIFEST), f"--resume {self.path}"
        if not isinstance(manifest, dict) or not isinstance(stored := manifest.get("question"), dict):
            raise InputError(f"{where}: the folder is not empty, and holds no readable {_MANIFEST}")
        if manifest.get("format") != FORMAT:
            raise InputError(
                f"{where}: format {quoted(manifest.get('format'))} is unknown; this version reads {FORMAT}"
            )
        for key in {**asked, **stored}:
            if stored.get(key) != asked.get(key):
                raise InputError(
                    f"{where}: it was made for another question, with {key} {quoted(stored.get(key))} "
                    f"and not {quoted(asked.get(key))}; use a new folder"
                )
        if not code or manifest.get("code") == code:
            return
        if manifest.get("method") == _DIGEST_METHOD:
            raise InputError(
                f"{where}: the algorithm or claim was edited since the folder was made; use a new folder"
            )
        self._apart = [code]  # an edit or an upgrade: there is no telling, so the work is done again

    def get(self, task: object) -> list[Any]:
        """The stored result in a list, or an empty list. A damaged file's task runs again."""
        name = self._name(task)
        stored = self._read(name) if name in self._names else None
        if (
            isinstance(stored, dict)
            and "result" in stored
            and stored.get("digest") == _digest([name, stored["result"]])
        ):
            return [stored["result"]]
        return []

    def put(self, task: object, result: object) -> None:
        """Keep a finished task."""
        name = self._name(task)
        write_text(
            os.path.join(self.path, name), json.dumps({"digest": _digest([name, result]), "result": result})
        )

    def _name(self, task: object) -> str:
        return f"{_digest([self.phase, task, *self._apart])}.json"

    def _read(self, name: str) -> Any:
        try:
            with open(os.path.join(self.path, name), encoding="utf-8") as file:
                return json.load(file)
        except (OSError, ValueError, RecursionError):
            return None


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:32]

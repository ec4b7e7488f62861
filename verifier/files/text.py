"""The one place where bytes become text: size limit, compression, encoding and line ends."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib import import_module
from io import BytesIO
from itertools import islice
from typing import BinaryIO

from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.limits import MAX_FILE_BYTES, at_most
from verifier.files.limits import MAX_LINE, MAX_NUMBERS
from verifier.files.request import Request

_MARKS = (  # UTF-32 first: its little-endian mark begins like that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_COMPRESSED = {rb"\x1f\x8b": "gzip", rb"BZh\d1AY&SY": "bz2", rb"\xfd7zXZ\0": "lzma"}
_NOT_FOR_FILES = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7")
_UTF8_LETTER = rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}"
_CHUNK = 2**20


@dataclass(frozen=True)
class Text:
    """A file's text, with \\n for every line end."""

    where: str
    body: str
    request: Request
    undecoded: int | None = None  # the first line that is not UTF-8, in a file that names no encoding
    windows: bool = False  # whether such a file was taken for Windows-1252

    @property
    def name(self) -> str:
        """The file's name in lower case, without its folder or a suffix of compression."""
        return re.sub(r"\.(gz|bz2|xz)$", "", os.path.basename(self.where).lower())

    @property
    def extension(self) -> str:
        return os.path.splitext(self.name)[1].removeprefix(".")

    def at(self, line: int) -> str:
        return f"{self.where}, line {line}"

    def error(self, line: int, message: str) -> InputError:
        return InputError(f"{self.at(line)}: {message}")

    def lines(self, comment: str = "") -> Iterator[tuple[int, str]]:
        """Each line with its number, trimmed, unless it is blank or starts with a character of `comment`."""
        number, position = 1, 0
        for match in re.finditer(r"\S[^\n]*", self.body):
            checkpoint()
            number += self.body.count("\n", position, match.start())
            position = match.end()
            if position - match.start() > MAX_LINE:
                at_most(position - match.start(), MAX_LINE, "characters on a line", self.at(number))
            if self.body[match.start()] not in comment:
                yield number, match[0].rstrip()

    def words(self, comment: str = "") -> Iterator[tuple[int, list[str]]]:
        """As `lines`, with each line split at white space."""
        total = 0
        for number, line in self.lines(comment):
            words = line.split()
            total += len(words)
            if total > MAX_NUMBERS:
                at_most(total, MAX_NUMBERS, "entries", self.at(number))
            yield number, words

    def at_most(self, limit: int, what: str, pattern: str = r"(?m)^[ \t]*+[^\s#%]") -> None:
        """Refuse a file with too many of something (by default, lines of data) before it is parsed."""
        if len(self.body) > limit and (
            match := next(islice(re.finditer(pattern, self.body), limit, None), None)
        ):
            line = self.body.count("\n", 0, match.start()) + 1
            raise self.error(line, f"the file goes past the limit of {limit:,} {what}")

    def whole(self, line: int, word: str, what: str, least: int = 0, most: int | None = None) -> int:
        """A whole number in a range, from a word of this line."""
        if not (word.isascii() and word.isdigit() and len(word) <= 100):
            raise self.error(line, f"expected {what}, a whole number, got {quoted(word)}")
        number = int(word)
        if number < least or (most is not None and number > most):
            span = f"at least {least}" if most is None else f"from {least} to {most:,}"
            raise self.error(line, f"expected {what} {span}, got {quoted(number)}")
        return number

    def declared(self, line: int, word: str, what: str, limit: int) -> int:
        """A count that a header promises, refused before anything is built if it is past the limit."""
        number = self.whole(line, word, f"the number of {what}")
        at_most(number, limit, what, self.at(line))
        return number

    def miscounted(self, header: int, promised: int, found: int, what: str, last: int) -> InputError:
        return self.error(
            header,
            f"the header promises {promised:,} {what}, but the file lists {found:,} and ends at line {last}",
        )

    def numbers(self) -> Iterator[tuple[int, list[str]]]:
        """As `words`, for a format of numbers alone, which may have been through a spreadsheet."""
        body = self.body
        if re.search(r"(?m)^[^#%\n,;|\"]*+[,;|\"]", body):
            separators = '[;|"]' if re.search(r"(?m)^[^#%\n;|\t]*+[;|\t]", body) else '[,"]'
            body = re.sub(separators, " ", re.sub(r'(?i)^"?sep=.*', "", body))
        return replace(self, body=body).words(comment="#%")

    def require_decoded(self) -> None:
        """Stop where the format itself asks for Unicode, or no code page fits."""
        if self.undecoded is not None:
            raise self.error(
                self.undecoded,
                "this is not UTF-8; save the file as UTF-8, or name its encoding, "
                f"as in {self.request.flag(None, 'encoding=cp1252')}",
            )

    def code_page(self) -> tuple[str, ...]:
        """The remark on a guessed code page. A wrong guess among those of one byte only misspells names."""
        if not self.windows:
            self.require_decoded()
            return ()
        return ("not UTF-8, so taken for Windows-1252 (the option encoding=NAME overrides)",)


def read_text(path: str, request: Request) -> Text:
    """The text of a file, or of standard input for "-"."""
    where = "standard input" if path == "-" else path
    try:
        if path == "-":
            data = _standard_input()
        else:
            with open(path, "rb") as file:
                at_most(os.fstat(file.fileno()).st_size, MAX_FILE_BYTES, "bytes", where)
                data = _bounded(file, where)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {where}: {getattr(error, 'strerror', None) or error}") from None
    body, undecoded, windows = _decoded(_unpacked(data, where), where, request.options.get("encoding="))
    del data
    if "\0" in body:
        raise InputError(f"{where}: this is a binary file, not text; save it as CSV or another text format")
    body = body.replace("\ufeff", "")  # files that were joined keep their marks
    if "\r" in body:
        body = body.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1a" in body[-3:]:  # the end-of-file mark of DOS
        body = body.rstrip("\x1a\n")
    if not body or body.isspace():
        raise InputError(f"{where}: there is nothing in it")
    return Text(where, body, request, undecoded, windows)


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise OSError("it is closed")
    if hasattr(sys.stdin, "buffer"):
        return _bounded(sys.stdin.buffer, "standard input")
    return _bounded(BytesIO(sys.stdin.read(MAX_FILE_BYTES + 1).encode()), "standard input")


def _bounded(file: BinaryIO, where: str) -> bytes:
    data = BytesIO()
    while chunk := file.read(_CHUNK):
        checkpoint()
        if data.tell() + data.write(chunk) > MAX_FILE_BYTES:
            raise InputError(f"{where}: it holds more than the limit of {MAX_FILE_BYTES:,} bytes")
    return data.getvalue()


def _unpacked(data: bytes, where: str) -> bytes:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{where}: this is a zip archive or a spreadsheet; unpack it, or save it as CSV")
    for magic, module in _COMPRESSED.items():
        if re.match(magic, data):
            import lzma
            import zlib

            try:
                with import_module(module).open(BytesIO(data)) as file:
                    return _bounded(file, f"{where}, unpacked")
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"{where}: the compressed data is damaged or cut short: {error}") from None
    return data


def _decoded(data: bytes, where: str, asked: str | None) -> tuple[str, int | None, bool]:
    encoding = asked or _marked_encoding(data)
    try:
        if encoding and codecs.lookup(encoding).name in _NOT_FOR_FILES:
            raise LookupError
        body = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if encoding is None:  # harmless in a comment, so the reader decides
            # In a file that is partly UTF-8, one name could come out as two.
            windows = not re.search(_UTF8_LETTER + rb"|[\x81\x8d\x8f\x90\x9d]", data)
            return data.decode("cp1252" if windows else "latin-1"), line, windows
        raise InputError(f"{where}, line {line}: this is not {encoding} text: {error.reason}") from None
    except (LookupError, ValueError):
        raise InputError(f"{where}: unknown encoding {quoted(encoding)}") from None
    return body, None, False


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if re.match(rb"(?:[^\0]\0){2}", data):
        return "utf-16-le"
    if re.match(rb"(?:\0[^\0]){2}", data):
        return "utf-16-be"
    declared = re.match(rb"""\s*<\?xml[^>]{1,80}?encoding=["']([\w.-]{1,30})""", data[:1000], re.IGNORECASE)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    return declared[1].decode() if declared and b"-16" not in declared[1] else None

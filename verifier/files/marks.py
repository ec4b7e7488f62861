"""The marks by which a file's content tells its format."""

import re

from verifier.files.text import Text

KONECT = (
    r'(?im)^[ \t]*"?%[ \t,;]*(sym|asym|bip)\b[ \t,;"]*'
    r"(?:$|((?:un|multi)?(?:pos)?weighted|positive|(?:multi)?signed|dynamic)\b)"
)
_DOT = (
    r"(?is)(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+(?:strict\s+)?(?:di)?graph\b"
    r'\s*+(?:"[^"]*+"|\w++)?(?:\s++|//[^\n]*+|/\*.*?\*/)*+\{'
)


def marked_format(text: Text) -> str | None:
    head = text.body[:100_000].lstrip()
    if re.match(r'\{\s*["}]|\[\s*[\[\]{]', head):
        return "json"
    if re.match(r"<[?!a-zA-Z]", head):
        return "graphml"
    if re.match(r"(?i)%%?matrixmarket", head):
        return "mtx"
    if re.match(_DOT, head):  # before GML, whose mark is also a statement of DOT
        return "dot"
    if header := re.search(r"(?im)^[ \t]*p[ \t]+([a-z]+)[ \t]+\d+[ \t]+\d[ \t\d]*+$", head):
        from verifier.files.pace import KINDS

        return "pace" if header[1].lower() in KINDS else "dimacs"
    if re.search(r"(?im)^[ \t]*\*vertices[ \t]+\d", head):
        return "pajek"
    if re.search(KONECT, head[:2000]):
        return "konect"
    if re.search(r"(?im)^[ \t]*graph\s*\[", head):
        return "gml"
    if head.startswith((">>graph6<<", ">>sparse6<<", ">A ")):
        return "graph6"
    return None

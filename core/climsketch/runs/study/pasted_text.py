"""Undo what web pages, chats and word processors do to TOML on its way into a file."""

import re

_FENCE = re.compile(r"^[^\S\n]*(?:`{3,}|~{3,})[^\S\n]*[\w.-]*[^\S\n]*$", re.MULTILINE)
_KEPT = r'''"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*'''
_TOKEN = re.compile(
    rf"(?P<kept>{_KEPT})"
    r"|[“„”«](?P<double>[^“”»\"\n]*)[”“»\"]|[‘‚’](?P<single>[^‘’'\n]*)[’‘']"
    r"|(?P<space>[^\S\n\t ]|[\u200b-\u200f\u2060\ufeff])"
)
_INVISIBLE = re.compile(r"[\u200b\u2060\ufeff]")


def as_typed(text: str) -> str:
    """Text within straight quotes is left alone, and every line keeps its number."""
    text = re.sub("\r+\n?", "\n", text.rstrip("\x1a"))
    return _TOKEN.sub(_plain, _unfenced(_INVISIBLE.sub("", text)))


def _unfenced(text: str) -> str:
    """Only what Markdown's fences enclose, or all but a fence that has no partner."""
    quoted = [token.span() for token in re.finditer(r'(?s)""".*?"""' + r"|'''.*?'''", text)]
    fences = [f for f in _FENCE.finditer(text) if not any(a < f.start() < b for a, b in quoted)]
    edges = [0, *(edge for fence in fences for edge in fence.span()), len(text)]
    parts = [text[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]
    if len(fences) % 2 == 0 and fences:
        parts[::2] = ["\n" * prose.count("\n") for prose in parts[::2]]
    return "".join(parts)


def _plain(token: re.Match[str]) -> str:
    if token["kept"] is not None:
        return token["kept"]
    if token["double"] is not None:
        return f'"{token["double"]}"'
    return " " if token["single"] is None else f"'{token['single']}'"

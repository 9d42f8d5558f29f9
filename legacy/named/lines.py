"""On which line each key and entry of a TOML text stands, which tomllib does not tell."""

import re
import tomllib
from collections import Counter

Path = tuple[str | int, ...]  # keys, and places in arrays from 0

_TOKEN = re.compile(
    r'''"""(?:[^"\\]|\\.|""?(?!"))*+"{3,5}'''
    r"""|'''(?:[^']|''?(?!'))*+'{3,5}"""
    r"""|"(?:[^"\\]|\\.)*+"|'[^']*'|#[^\n]*|[][{}=,.\n]|[^][{}=,.#"'\s]+""",
    re.DOTALL,
)


def locate(text: str) -> dict[Path, int]:
    """The line, from 1, of every path in a text that tomllib has accepted."""
    return _Scanner(text).lines


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[Path, int] = {}
        self._tokens: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if token[0] != "#":
                self._tokens.append((token, line))
            line += token.count("\n")
        self._tokens.reverse()
        self._entries: Counter[Path] = Counter()  # so far, of each array of tables
        table: Path = ()
        while self._tokens:
            if self._take("["):
                table = self._header()
            elif not self._take("\n"):
                self._pair(table)

    def _take(self, token: str) -> bool:
        if found := self._tokens[-1][0] == token:
            self._tokens.pop()
        return found

    def _key(self, path: Path) -> Path:
        while True:
            token, line = self._tokens.pop()
            if path in self._entries:
                path = (*path, self._entries[path] - 1)
            path = (*path, tomllib.loads(f"key = {token}")["key"] if token[0] in "\"'" else token)
            self.lines.setdefault(path, line)
            if not self._take("."):
                return path

    def _header(self) -> Path:
        array, line = self._take("["), self._tokens[-1][1]
        path = self._key(())
        while self._take("]"):
            pass
        if array:
            self._entries[path] += 1
            path = (*path, self._entries[path] - 1)
        self.lines[path] = line
        return path

    def _pair(self, table: Path) -> None:
        path = self._key(table)
        self._take("=")
        self._value(path)

    def _value(self, path: Path) -> None:
        self.lines.setdefault(path, self._tokens[-1][1])
        end = "]" if self._take("[") else "}" if self._take("{") else ""
        entries = 0
        while end and not self._take(end):
            if self._take(",") or self._take("\n"):
                continue
            if end == "}":
                self._pair(path)
            else:
                self._value((*path, entries))
                entries += 1
        while not end and self._tokens[-1][0] not in (",", "]", "}", "\n"):
            self._tokens.pop()

"""The ways in which a clean file comes back from tapes, scanners and editors."""

from itertools import cycle


def _ended(cards, ends):
    return "".join(card + end for card, end in zip(cards, cycle(ends), strict=False))


def _lf(cards):
    return _ended(cards, ["\n"])


def _records(cards):
    return "".join(card.ljust(80) for card in cards)


SAVED = {
    "crlf": lambda cards: _ended(cards, ["\r\n"]).encode(),
    "cr": lambda cards: _ended(cards, ["\r"]).encode(),
    "mixed": lambda cards: _ended([card or " " for card in cards], ["\n", "\r\n", "\r"]).encode(),
    "cr cr lf": lambda cards: _ended(cards, ["\r\r\n"]).encode(),
    "pages of a pdf": lambda cards: (_ended(cards, ["\n", "\n\f"]) + "\f").encode(),
    "form feeds on their own lines": lambda cards: _ended(cards, ["\n\f\n", "\n", "\n"]).encode(),
    "joined with boms": lambda cards: b"".join(_lf([card]).encode("utf-8-sig") for card in cards),
    "zero-width spaces": lambda cards: _lf(card[:3] + "\u200b" + card[3:] for card in cards).encode(),
    "no final newline": lambda cards: "\n".join(cards).encode(),
    "ctrl-z": lambda cards: _ended(cards, ["\r\n"]).encode() + b"\x1a",
    "spare blank lines": lambda cards: (_lf(cards) + "\n   \n\n").encode(),
    "no closing blank card": lambda cards: (_lf(cards).rstrip() + "\n").encode(),
    "trimmed": lambda cards: _lf(card.rstrip() for card in cards).encode(),
    "padded": lambda cards: _lf(card.ljust(80) for card in cards).encode(),
    "utf-8 bom": lambda cards: _lf(cards).encode("utf-8-sig"),
    "utf-16": lambda cards: _ended(cards, ["\r\n"]).encode("utf-16"),
    "utf-16 le, no bom": lambda cards: _lf(cards).encode("utf-16-le"),
    "utf-16 be, no bom": lambda cards: _lf(cards).encode("utf-16-be"),
    "windows-1252": lambda cards: _lf(cards).encode("cp1252"),
    "ebcdic lines": lambda cards: _ended(cards, ["\x85"]).encode("cp037"),
    "ebcdic records": lambda cards: _records(cards).encode("cp037"),
    "ascii records": lambda cards: _records(cards).encode(),
}


def resaved(text, way):
    """The file's bytes; None if its lines are too long for card images."""
    cards = text.removesuffix("\n").split("\n")
    return None if "records" in way and max(map(len, cards)) > 80 else SAVED[way](cards)

"""What a scanner's text says. Nothing here knows what number is expected.

One digit is never taken for another, and a sign or a point that is not there is never supplied.
"""

import re

LOOK_ALIKES = {
    "0": "OoQ@\u00a9\u00d8\u039f\u041e",
    "1": "IiLl!",
    "2": "Zz",
    "5": "Ss$\u00a7",
    "7": "/",
    "8": "B",
    ".": ",\u00b7",
    "-": "~\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d",
    "+": "t",
    "E": "eF\u00a3\u20ac\u0395\u0415",
}
# These are dropped after a number. Before one they may be its sign, unless it has a minus or is zero.
SPECKS = "\u00b0'`\"\u2018\u2019\u201c\u201d\u00ab\u00bb_=#"

_UNDO = str.maketrans({mark: meant for meant, marks in LOOK_ALIKES.items() for mark in marks})
_MINUS = f"[-{LOOK_ALIKES['-']}]"
_MARKUP = re.compile(r"[|\t\f\u00a6\u2502]|\\(?=[*_#|.+-])|</?(?:br|t[dhr]|table|thead|tbody)\b[^<>]{0,80}>")
_RULE = re.compile(r"[-:=+\s]*")
_DOUBLED = re.compile(r"([-+.])\1")
_NUMBER = re.compile(
    r"[-+]?(?:[0-9]{1,40}|(?:[0-9]{1,40}\.[0-9]{0,40}|\.[0-9]{1,40})(?:[ED][-+ ][0-9]{2,3}|[-+][0-9]{3})?)"
)
_BLANKS = re.compile(r"(?<![ED]) | (?=[-+])")  # all but one that stands for the plus of an exponent
_LIKE_A_REAL = re.compile(r"[0-9]\.[0-9](?!\))|^[-+]?(?:\.[0-9]+|[0-9]+\.)(?:E.*)?$")  # but not P(1,3)
_NO_NUMBER = re.compile(r"[-+]?(?:nan|inf|infinity)", re.IGNORECASE)
_SIGN_IS_KNOWN = re.compile(r"-.*|0+\.0*")
_WORD = re.compile(
    rf"""(?:{_MINUS}\ (?=[0-9.]))?                  # a minus sign that stands one blank before its number
         \S+?(?=\s|$|(?<=[0-9.,]){_MINUS}[0-9]*[.,])  # touching fields part at the second one's minus sign
    """,
    re.VERBOSE,
)


def without_markup(line: str) -> str:
    """A line with blanks for a table's bars, tabs and tags, so that no column moves. A rule is all blank."""
    line = _MARKUP.sub(lambda markup: " " * len(markup[0]), line)
    return "" if _RULE.fullmatch(line) else line.rstrip()


def words(line: str) -> list[slice]:
    """Where the words of a line without markup are. Broken spacing may leave one number in several."""
    return [slice(*word.span()) for word in _WORD.finditer(line)]


def undone(text: str) -> str:
    """With every look-alike undone, letter for letter. That spoils words: it is for cells and matching."""
    return text.translate(_UNDO)


def looks_real(word: str) -> bool:
    """Whether a word was printed for a real number, legible or not."""
    if any(map(str.isdigit, word)):
        return bool(_LIKE_A_REAL.search(undone(word)))
    return bool(_NO_NUMBER.fullmatch(word))


def is_no_number(word: str) -> bool:
    """Whether a word is what a machine prints in place of a number: NaN, infinity or a field of asterisks."""
    return bool(_NO_NUMBER.fullmatch(word)) or (len(word) > 2 and not word.strip("*"))


def read_number(cell: str) -> str | None:
    """The number in a cell, as Fortran would print it, or None if it cannot be read.

    Blanks within the cell are dropped, so a number whose point was lost comes back without one.
    """
    text = _BLANKS.sub("", " ".join(undone(cell).split())).rstrip(SPECKS)
    if _SIGN_IS_KNOWN.fullmatch(text.lstrip(SPECKS)):
        text = text.lstrip(SPECKS)
    text = _DOUBLED.sub(r"\1", text)
    return text if _NUMBER.fullmatch(text) else None

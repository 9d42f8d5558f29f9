"""What a number on a card may look like, and why a given one is not a number."""

import re

from .faults import Kind, shortened

INTEGER = re.compile(r"[-+]?[0-9]+")
REAL = re.compile(r"([-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++))(?:[EeDd]([-+]?[0-9]++)|([-+][0-9]++))?")
THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:,[0-9]{3})++(?:\.[0-9]*+)?")
AMPERSAND = "& is read as +, here and in any later number: an 026 keypunch's plus is & in EBCDIC"
_LOOKALIKES = {"O": "0", "o": "0", "I": "1", "l": "1", "S": "5", "B": "8", "Z": "2"}


def real_value(text: str) -> float:
    """The value of text that `REAL` matches, with no implied decimal point."""
    match = REAL.fullmatch(text)
    assert match
    return float(f"{match[1]}E{match[2] or match[3] or 0}")


def comma_advice(text: str, *, integer: bool, aside: str = "") -> str:
    """What a comma in one number is, and what to write; "" if the text is not one number with a comma.

    `86,400` can be read in two ways, and advice to write either might change the value.
    """
    pointed, joined = text.replace(",", "."), text.replace(",", "")
    decimal = not integer and "," in text and bool(REAL.fullmatch(pointed))
    if not THOUSANDS.fullmatch(text):
        return f"a decimal comma{aside}; write {shortened(pointed)}" if decimal else ""
    joined += "" if integer or "." in joined else "."
    if decimal:
        return f"a comma{aside}: it is {joined} with a thousands separator, or {pointed} with a decimal comma"
    return f"a thousands separator{aside}; write {shortened(joined)}"


def diagnose(text: str, *, integer: bool) -> tuple[str, Kind]:
    """The likeliest reason why a field's text is not a number."""
    shown, packed = repr(shortened(text.strip())), text.replace(" ", "")
    pattern = INTEGER if integer else REAL
    if advice := comma_advice(text.strip(), integer=integer):
        return f"{shown} has {advice}", Kind.COMMA
    if "," in packed or ";" in packed:
        return (
            f"{shown} has a comma or semicolon; fields are told apart by their columns alone",
            Kind.SEPARATORS,
        )
    if pattern.fullmatch(packed.replace("&", "+")):
        return f"{shown} has a blank before the sign of its exponent, and a blank reads as a zero", Kind.OTHER
    if pattern.fullmatch(packed.translate(str.maketrans(_LOOKALIKES))):
        letter = next(c for c in packed if c in _LOOKALIKES)
        return (
            f"{shown} has the letter {letter} where the digit {_LOOKALIKES[letter]} may be meant",
            Kind.LETTER,
        )
    if integer and REAL.fullmatch(packed):
        return f"{shown} is not an integer: this field takes no decimal point or exponent", Kind.OTHER
    if foreign := next((c for c in packed if not c.isascii()), None):
        return (
            f"{shown} has the character U+{ord(foreign):04X}, which is not a digit, sign or point",
            Kind.OTHER,
        )
    return f"{shown} is not {'an integer' if integer else 'a number'}", Kind.OTHER

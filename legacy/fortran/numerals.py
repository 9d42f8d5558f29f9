"""What a number on a card may look like, and why a given one is not a number."""

import re

INTEGER = re.compile(r"[-+]?[0-9]+")
REAL = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[EeDd]([-+]?[0-9]+)|([-+][0-9]+))?")
_LOOKALIKES = {"O": "0", "o": "0", "I": "1", "l": "1", "S": "5", "B": "8", "Z": "2"}


def real_value(text: str) -> float:
    """The value of text that `REAL` matches, with no implied decimal point."""
    match = REAL.fullmatch(text)
    assert match
    return float(f"{match[1]}E{match[2] or match[3] or 0}")


def diagnose(text: str, *, integer: bool) -> str:
    """The likeliest reason why a field's text is not a number."""
    shown, packed = repr(text.strip()), text.replace(" ", "")
    pattern = INTEGER if integer else REAL
    if not integer and REAL.fullmatch(packed.replace(",", ".")):
        return f"{shown} has a decimal comma; write {packed.replace(',', '.')}"
    if "," in packed or ";" in packed:
        return f"{shown} has a comma or semicolon; fields are told apart by their columns alone"
    if pattern.fullmatch(packed.translate(str.maketrans(_LOOKALIKES))):
        letter = next(c for c in packed if c in _LOOKALIKES)
        return f"{shown} has the letter {letter} where the digit {_LOOKALIKES[letter]} may be meant"
    if integer and REAL.fullmatch(packed):
        return f"{shown} is not an integer: this field takes no decimal point or exponent"
    if foreign := next((c for c in packed if not c.isascii()), None):
        return f"{shown} has the character U+{ord(foreign):04X}, which is not a digit, sign or point"
    return f"{shown} is not {'an integer' if integer else 'a number'}"

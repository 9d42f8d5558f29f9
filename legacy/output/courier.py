"""The characters of the Courier that every PDF reader has, as two fonts of one byte a character."""

import unicodedata
from collections.abc import Iterator
from itertools import groupby

# Font 1 is Windows' Western set. Font 2 has the rest, each with the name of its glyph.
_NAMES = """
ĀAmacron āamacron ĂAbreve ăabreve ĄAogonek ąaogonek ĆCacute ćcacute ČCcaron čccaron ĎDcaron ďdcaron ĐDcroat
đdcroat ĒEmacron ēemacron ĖEdotaccent ėedotaccent ĘEogonek ęeogonek ĚEcaron ěecaron ĞGbreve ğgbreve
ĢGcommaaccent ģgcommaaccent ĪImacron īimacron ĮIogonek įiogonek İIdotaccent \u0131dotlessi ĶKcommaaccent
ķkcommaaccent ĹLacute ĺlacute ĻLcommaaccent ļlcommaaccent ĽLcaron ľlcaron ŁLslash łlslash ŃNacute ńnacute
ŅNcommaaccent ņncommaaccent ŇNcaron ňncaron ŌOmacron ōomacron ŐOhungarumlaut őohungarumlaut ŔRacute ŕracute
ŖRcommaaccent ŗrcommaaccent ŘRcaron řrcaron ŚSacute śsacute ŞScedilla şscedilla ŢTcommaaccent ţtcommaaccent
ŤTcaron ťtcaron ŪUmacron ūumacron ŮUring ůuring ŰUhungarumlaut űuhungarumlaut ŲUogonek ųuogonek ŹZacute
źzacute ŻZdotaccent żzdotaccent ȘScommaaccent șscommaaccent ȚTcommaaccent țtcommaaccent ∂partialdiff ΔDelta
∆Delta ∑summation \u2212minus √radical ≠notequal ≤lessequal ≥greaterequal
"""
_GLYPHS = {word[0]: word[1:] for word in _NAMES.split()}
_FIRST_CODE = 128
_CODES = {character: code for code, character in enumerate(_GLYPHS, _FIRST_CODE)}

FONTS = [
    b"<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding %s >>" % encoding
    for encoding in (
        b"/WinAnsiEncoding",
        b"<< /Differences [%d /%s] >>" % (_FIRST_CODE, "/".join(_GLYPHS.values()).encode()),
    )
]


def runs(text: str) -> Iterator[tuple[int, bytes]]:
    """The text in stretches, each with the number of its font. A character that neither has becomes ?."""
    if text.isascii():
        yield 1, text.encode()
        return
    for second, stretch in groupby(unicodedata.normalize("NFC", text), _CODES.__contains__):
        if second:
            yield 2, bytes(map(_CODES.__getitem__, stretch))
        else:
            yield 1, "".join(stretch).encode("cp1252", "replace")


def lacking(text: str) -> set[str]:
    """The characters that `runs` cannot give."""
    characters = set(unicodedata.normalize("NFC", text)) - set(_CODES)
    return {character for character in characters if not character.encode("cp1252", "ignore")}

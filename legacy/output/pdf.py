"""A listing as a PDF of line-printer pages: 132 columns on 14 7/8 by 11 inch paper.

The file is written directly, in the Courier that every PDF reader has. It holds no date and no
compressed stream, so the same listing gives the same bytes everywhere.
"""

from collections.abc import Iterator

from .courier import FONTS, runs

COLUMNS = 132
LINES = 60  # of the form's 66; three are left on each side of the fold
_WIDTH, _HEIGHT = 1071, 792  # points
_LEFT, _TOP, _LEADING = 60, 747, 12  # ten characters and six lines to the inch
_FOOT = 18  # the baseline of the page number; that of the last line is 39


def pages(listing: str) -> Iterator[list[list[str]]]:
    """Each page as its lines, and each line as the strings that are printed over one another."""
    for sheet in listing.removeprefix("\f").split("\f"):
        lines = []
        for line in sheet.removesuffix("\n").split("\n"):
            strikes = line.split("\r")
            for start in range(0, max(1, *map(len, strikes)), COLUMNS):  # a longer line is folded, not cut
                lines.append([strike[start : start + COLUMNS] for strike in strikes])
        for start in range(0, len(lines), LINES):
            yield lines[start : start + LINES]


def _string(text: bytes) -> bytes:
    return b"(%s)" % text.replace(b"\\", rb"\\").replace(b"(", rb"\(").replace(b")", rb"\)")


def _shown(text: str) -> bytes:
    return b" ".join(
        (b"%s Tj" if font == 1 else b"/F2 12 Tf %s Tj /F1 12 Tf") % _string(stretch)
        for font, stretch in runs(text)
    )


def _content(lines: list[list[str]], footer: bytes) -> bytes:
    commands = [b"BT /F1 12 Tf %d TL %d %d Td" % (_LEADING, _LEFT, _TOP)]
    commands += [b" 0 0 Td ".join(map(_shown, strikes)) + b" T*" for strikes in lines]
    # Smaller, grey and in the margin, so that it is not taken for something that the program printed.
    left = _LEFT + 0.6 * (12 * COLUMNS - 9 * len(footer))
    commands += [b"ET", b"/Artifact BMC 0.4 g BT /F1 9 Tf %d %d Td (%s) Tj ET EMC" % (left, _FOOT, footer)]
    stream = b"\n".join(commands)
    return b"<< /Length %d >>\nstream\n%s\nendstream" % (len(stream), stream)


def listing_pdf(listing: str, title: str) -> bytes:
    sheets = list(pages(listing))
    kids = b" ".join(b"%d 0 R" % (6 + 2 * n) for n in range(len(sheets)))
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        b"<< /Type /Pages /Kids [%s] /Count %d /MediaBox [0 0 %d %d] >>"
        % (kids, len(sheets), _WIDTH, _HEIGHT),
        b"<< /Title %s /Producer (soildeck) >>" % _string(title.encode()),
        *FONTS,
    ]
    page = (
        b"<< /Type /Page /Parent 2 0 R /Resources << /Font << /F1 4 0 R /F2 5 0 R >> >> /Contents %d 0 R >>"
    )
    for number, lines in enumerate(sheets, 1):
        objects += [page % (len(objects) + 2), _content(lines, b"Page %d of %d" % (number, len(sheets)))]

    document = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    index = [b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)]
    for number, body in enumerate(objects, 1):
        index.append(b"%010d 00000 n \n" % len(document))
        document += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    trailer = b"trailer\n<< /Size %d /Root 1 0 R /Info 3 0 R >>\nstartxref\n%d\n%%%%EOF\n"
    return bytes(document + b"".join(index) + trailer % (len(objects) + 1, len(document)))

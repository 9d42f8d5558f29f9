"""A listing as a PDF of line-printer pages: 132 columns on 14 7/8 by 11 inch paper.

The file is written directly, in the Courier that every PDF reader has. It holds no date and no
compressed stream, so the same listing gives the same bytes everywhere.
"""

import textwrap
from collections.abc import Iterator

from .courier import FONTS, runs

COLUMNS = 132
_FORM = 66  # lines
LINES = 60  # of those; three are left on each side of the fold
_WIDTH, _HEIGHT = 1071, 792  # points
_LEFT, _TOP, _LEADING = 60, 747, 12  # ten characters and six lines to the inch
_FOOT = 18  # the baseline of the page number; that of the last line is 39
_HEAD, _HEAD_LINES, _HEAD_COLUMNS = 780, 3, 198  # the notes above the first line, in 8-point type


def pages(listing: str) -> Iterator[list[list[str]]]:
    """Each page as its lines, and each line as the strings that are printed over one another.

    The last few lines before a form feed get no page of their own if the whole form has room for them.
    """
    for sheet in listing.removeprefix("\f").split("\f"):
        lines = []
        for line in sheet.removesuffix("\n").split("\n"):
            strikes = line.split("\r")
            for start in range(0, max(1, *map(len, strikes)), COLUMNS):  # a longer line is folded, not cut
                lines.append([strike[start : start + COLUMNS] for strike in strikes])
        start = 0
        while len(lines) - start > _FORM:
            yield lines[start : start + LINES]
            start += LINES
        yield lines[start:]


def _string(text: bytes) -> bytes:
    return b"(%s)" % text.replace(b"\\", rb"\\").replace(b"(", rb"\(").replace(b")", rb"\)")


def _shown(text: str, size: int = 12) -> bytes:
    return b" ".join(
        (b"%s Tj" if font == 1 else b"/F2 %d Tf %%s Tj /F1 %d Tf" % (size, size)) % _string(stretch)
        for font, stretch in runs(text)
    )


def _content(lines: list[list[str]], head: list[str], foot: str) -> bytes:
    leading = _LEADING * (LINES - 1) / (max(len(lines), LINES) - 1)  # a longer page is set closer
    commands = [b"BT /F1 12 Tf %g TL %d %d Td" % (leading, _LEFT, _TOP)]
    commands += [b" 0 0 Td ".join(map(_shown, strikes)) + b" T*" for strikes in lines]
    # Smaller, grey and in the margin, so that it is not taken for something that the program printed.
    commands += [b"ET", b"/Artifact BMC 0.4 g BT /F1 8 Tf 9 TL %d %d Td" % (_LEFT, _HEAD)]
    commands += [_shown(line, 8) + b" T*" for line in head]
    commands += [b"ET BT /F1 9 Tf %d %d Td %s ET EMC" % (_LEFT, _FOOT, _shown(foot, 9))]
    stream = b"\n".join(commands)
    return b"<< /Length %d >>\nstream\n%s\nendstream" % (len(stream), stream)


def listing_pdf(listing: str, title: str, origin: str = "", notes: str = "") -> bytes:
    """Every page has `origin` in its lower margin and `notes` in its upper. Long notes get a last page."""
    sheets = list(pages(listing))
    head = textwrap.wrap(notes, _HEAD_COLUMNS, break_on_hyphens=False)
    if len(head) > _HEAD_LINES:
        head[_HEAD_LINES - 1 :] = ["... and more, which is at the end"]
        sheets += pages("\n".join(["NOT PART OF THE LISTING", "", *textwrap.wrap(notes, COLUMNS)]))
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
        foot = origin + f"Page {number} of {len(sheets)}".rjust(COLUMNS * 12 // 9 - len(origin))
        objects += [page % (len(objects) + 2), _content(lines, head, foot)]

    document = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    index = [b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)]
    for number, body in enumerate(objects, 1):
        index.append(b"%010d 00000 n \n" % len(document))
        document += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    trailer = b"trailer\n<< /Size %d /Root 1 0 R /Info 3 0 R >>\nstartxref\n%d\n%%%%EOF\n"
    return bytes(document + b"".join(index) + trailer % (len(objects) + 1, len(document)))

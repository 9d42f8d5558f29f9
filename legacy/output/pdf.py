"""A listing as a PDF of line-printer pages: 132 columns on 14 7/8 by 11 inch paper.

The file is written directly, in the Courier that every PDF reader has. It holds no date and no
compressed stream, so the same listing gives the same bytes everywhere.
"""

from collections.abc import Iterator

COLUMNS = 132
LINES = 60  # of the form's 66; three are left on each side of the fold
_WIDTH, _HEIGHT = 1071, 792  # points
_LEFT, _TOP, _LEADING = 60, 747, 12  # ten characters and six lines to the inch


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


def _string(text: str) -> bytes:
    escaped = text.replace("\\", r"\\").replace("(", r"\(").replace(")", r"\)")
    return b"(" + escaped.encode("cp1252", "replace") + b")"


def _content(lines: list[list[str]]) -> bytes:
    commands = [b"BT /F1 12 Tf %d TL %d %d Td" % (_LEADING, _LEFT, _TOP)]
    for strikes in lines:
        commands.append(b" 0 0 Td ".join(_string(strike) + b" Tj" for strike in strikes) + b" T*")
    stream = b"\n".join([*commands, b"ET"])
    return b"<< /Length %d >>\nstream\n%s\nendstream" % (len(stream), stream)


def listing_pdf(listing: str, title: str) -> bytes:
    contents = [_content(lines) for lines in pages(listing)]
    kids = b" ".join(b"%d 0 R" % (5 + 2 * n) for n in range(len(contents)))
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        b"<< /Type /Pages /Kids [%s] /Count %d /MediaBox [0 0 %d %d] >>"
        % (kids, len(contents), _WIDTH, _HEIGHT),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>",
        b"<< /Title %s /Producer (soildeck) >>" % _string(title),
    ]
    for content in contents:
        page = b"<< /Type /Page /Parent 2 0 R /Resources << /Font << /F1 3 0 R >> >> /Contents %d 0 R >>"
        objects += [page % (len(objects) + 2), content]

    document = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    index = [b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)]
    for number, body in enumerate(objects, 1):
        index.append(b"%010d 00000 n \n" % len(document))
        document += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    trailer = b"trailer\n<< /Size %d /Root 1 0 R /Info 4 0 R >>\nstartxref\n%d\n%%%%EOF\n"
    return bytes(document + b"".join(index) + trailer % (len(objects) + 1, len(document)))

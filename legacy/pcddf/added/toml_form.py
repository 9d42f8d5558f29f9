"""PCDDF's deck by name: a new problem, or a continuation."""

from ...named.form import Card, Closing, Count, Form, Repeat, When, equals
from .. import cards as lines

_FOUNDATION = equals("NBL", 1)
_PRINTS = Repeat("prints", Card(lines.PRINT, "AHDF"))

FORM = Form(
    Card(lines.PROBLEM),
    When(
        equals("NDATA1", 1),
        Card(lines.SWITCHES),
        Card(lines.FOUNDATION, "", {"GSBL": _FOUNDATION, "HBL": _FOUNDATION}, LBL=Count("foundation")),
        Closing(lines.FOUNDATION_POINT, only=equals("LBL", 0)),
        Repeat("foundation", Card(lines.FOUNDATION_POINT), needed=_FOUNDATION),
        Card(lines.FILL, LDF=Count("fill")),
        Repeat("fill", Card(lines.FILL_POINT)),
        Card(lines.BASE),
        Card(lines.METHOD),
        When(equals("IMPLY", 1), Card(lines.COUNT, NTIME=Count("prints"))),
        When(equals("IMPLY", 2), Card(lines.MESH, "", {"NBDIV1": _FOUNDATION}, NTIME=Count("prints"))),
        _PRINTS,
        Card(lines.DRYING),
        Repeat("climate", Card(lines.CLIMATE), length=12),
        Card(lines.CRUST),
    ),
    When(equals("NDATA1", 2), Card(lines.MORE, MTIME=Count("prints")), Card(lines.RESUME, "AHDF"), _PRINTS),
)

"""TAPE1 by name."""

from ...named.form import Card, Closing, Count, Form, Repeat, Section, Values, When, equals, given
from .. import cards


def _coefficients(key: str, pairs: int) -> Repeat:
    return Repeat(key, Card(cards.COEFFICIENTS), length=pairs)


_CUBIC = (Card(cards.PRESSURE), _coefficients("curve", 2), Card(cards.SPAN))
_INFLECTED = ~equals("SLOEND", cards.NO_INFLECTION)
_STRESS = (
    Card(cards.DEGREE),
    Card(cards.CURVATURE),
    Card(cards.CASAGRANDE),
    Card(cards.REBOUND),
    _coefficients("curve", 6),
    Closing(cards.SPACER),
    Card(cards.VIRGIN),
    Card(cards.SCHMERTMANN),
)
_TIME = Repeat(
    "time",
    When(
        equals("NPTS", 0),
        Section("first", *_CUBIC),
        Section("last", *_CUBIC),
        Card(cards.ORDER),
        _coefficients("curve", 6),
        Card(cards.SPAN),
    ),
    When(~equals("NPTS", 0), Card(cards.PRESSURE), Repeat("points", Card(cards.POINT))),
    When(
        given("YCPTND"),
        Card(cards.END_TANGENT),
        Card(cards.INFLECTION, "", {field.name: _INFLECTED for field in cards.INFLECTION.fields[1:]}),
    ),
    needed=False,
    note="an entry for each load of the first loading, after the first, with 8 readings or more",
)

FORM = Form(
    Repeat(
        "test",
        When(given("TAG"), Card(cards.CORRECTED, NFIX=Count("fixes")), Repeat("fixes", Card(cards.FIX))),
        Card(cards.SAMPLE, "NSP DH DEP DEPTH CLASS"),
        Card(cards.KIND, "PI LL SL"),
        Card(cards.COUNT, N=Count("load")),
        Values(cards.COUNTS, worked=lambda test: [len(load["readings"]) for load in test["load"]]),
        Closing(cards.SPACER, only=equals("N", 30)),
        Repeat("load", Card(cards.LOAD), Repeat("readings", Card(cards.READING))),
        Card(cards.PHASES),
        Card(cards.EXPANDED),
        Card(cards.CYCLES),
        When(equals("ITYPE", 0), When(equals("CHSTOP", 0), *_STRESS), When(equals("CHSTOP", 0, 2), _TIME)),
    ),
    overflows=True,
)

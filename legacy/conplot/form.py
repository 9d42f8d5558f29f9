"""TAPE1 by name."""

from ..named.form import Card, Closing, Condition, Count, Form, Repeat, Section, Values, When, equals, given
from . import cards


def _coefficients(key: str, pairs: int) -> Repeat:
    return Repeat(key, Card(cards.COEFFICIENTS), length=pairs)


_CUBIC = (Card(cards.PRESSURE), _coefficients("curve", 2), Card(cards.SPAN))
_INFLECTED = ~equals("SLOEND", cards.NO_INFLECTION)
_ANALYSED = Condition("CHSTOP", lambda test: not (test["ITYPE"] or test["CHSTOP"]), "ITYPE and CHSTOP are 0")

FORM = Form(
    Repeat(
        "test",
        Card(cards.SAMPLE, "NSP DH DEP DEPTH CLASS"),
        Card(cards.KIND, "PI LL SL"),
        Card(cards.COUNT, N=Count("load")),
        Values(cards.COUNTS, worked=lambda test: [len(load["readings"]) for load in test["load"]]),
        Closing(cards.SPACER, only=equals("N", 30)),
        Repeat("load", Card(cards.LOAD), Repeat("readings", Card(cards.READING))),
        Card(cards.PHASES),
        Card(cards.EXPANDED),
        Card(cards.CYCLES),
        When(
            _ANALYSED,
            Card(cards.DEGREE),
            Card(cards.CURVATURE),
            Card(cards.CASAGRANDE),
            Card(cards.REBOUND),
            _coefficients("curve", 6),
            Closing(cards.SPACER),
            Card(cards.VIRGIN),
            Card(cards.SCHMERTMANN),
            Repeat(
                "time",
                Section("first", *_CUBIC),
                Section("last", *_CUBIC),
                Card(cards.ORDER),
                _coefficients("curve", 6),
                Card(cards.SPAN),
                When(
                    given("YCPTND"),
                    Card(cards.END_TANGENT),
                    Card(cards.INFLECTION, "", {f.name: _INFLECTED for f in cards.INFLECTION.fields[1:]}),
                ),
                needed=False,
                note="an entry for each load of the first loading, after the first, with 8 readings or more",
            ),
        ),
    ),
    overflows=True,
)

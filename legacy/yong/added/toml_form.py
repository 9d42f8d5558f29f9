"""YONG's deck by name."""

from ...named.form import Card, Closing, Count, Form, Repeat, Values, When, equals, given
from .. import cards

_TIMES = Values(cards.TIMES)
_PROFILE = Repeat("profile", Card(cards.POINT))
_NOUT = Count("TOUT")

_DIFFUSIVITY = (
    Card(cards.PARTS, "IFIT1 IFIT2", NPT=Count("profile")),
    Card(cards.TEST, "XI R"),
    When(given("profile"), _PROFILE),
    When(~given("profile"), Values(cards.DISTANCES, length="N")),
)
_FLOW = (
    Card(
        cards.FLOW,
        "KVOL KNEAR KFAR",
        NPT=Count("profile"),
        NOUT=_NOUT,
        ND=Count("diffusivity"),
        NV=Count("strain"),
    ),
    Card(cards.MESH, "TSTART", {"TH0": equals("KNEAR", 0)}),
    When(equals("KD", 1, 2, 3, 4, 5), Card(cards.FORM, "", {"C": equals("KD", 3, 4, 5)})),
    When(equals("KD", 6), Repeat("diffusivity", Card(cards.D_POINT))),
    When(equals("KVOL", 1), Card(cards.STRAIN)),
    When(equals("KVOL", 2), Repeat("strain", Card(cards.V_POINT))),
    _PROFILE,
    _TIMES,
)
_SWELLING = (
    Card(cards.SWELLING),
    When(equals("KSWELL", 1), Card(cards.STATIONS, NOUT=_NOUT), Card(cards.STRAIN), _TIMES),
    When(
        equals("KSWELL", 2),
        Card(cards.GAUGE, "NFIRST X", NPT=Count("readings")),
        Repeat("readings", Card(cards.READING)),
    ),
)
_PLATE = (
    Card(cards.PLATES, NPLATE=Count("plates"), NOUT=_NOUT),
    Card(cards.SOIL),
    Repeat("plates", Card(cards.PLATE)),
    _TIMES,
)

FORM = Form(
    Card(cards.TITLE, "TITLE"),
    Repeat(
        "problem",
        Card(cards.PROBLEM, "DESCR"),
        Card(cards.METHOD),
        *(
            When(equals("METHOD", n), *parts)
            for n, parts in enumerate((_DIFFUSIVITY, _FLOW, _SWELLING, _PLATE), 1)
        ),
    ),
    Closing(cards.PROBLEM),
)

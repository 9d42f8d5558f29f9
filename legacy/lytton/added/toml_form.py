"""What the two programs' decks by name have in common."""

from collections.abc import Callable, Mapping
from typing import Any

from ...fortran.layout import Layout
from ...named.document import Document
from ...named.form import (
    Card,
    Closing,
    Condition,
    Count,
    Form,
    Part,
    Repeat,
    Scope,
    Section,
    Values,
    When,
    equals,
)
from ...named.true_values import TrueValues
from ..cards import CHANGE_HEADER, CHANGES, OUTPUTS, PROBLEM, STEPS, SUCTION_CURVE, SWELL_CURVE, TITLE
from ..defects import PERMEABILITY

COUNTS = {"NCD3": Count("table3"), "NCD4": Count("soil"), "NCD5": Count("table5"), "NCD6": Count("table6")}
HOLDS = "KEEP2 KEEP3 KEEP4 KEEP5 KEEP6"
CYLINDER = equals("KGRCL", 2)
INITIAL = {"WV1": equals("KAT", 1), "T1": equals("KAT", 2)}
SET_VALUE = {"WV1": equals("KASE", 1), "T1": equals("KASE", 2), "DTX1": equals("KASE", 3)}


def not_held(table: int) -> Condition:
    return equals(f"KEEP{table}", 0)


def _locations(soil: Scope) -> int:
    """LOC. Only the sum matters, so the last soil also counts the cards of soils from earlier problems."""
    last = len(soil.entries("soil"))
    return sum(min(max(card["KAT"], 1), last) == soil.number for card in soil.entries("locations"))


def _to_come(soil: Scope) -> list[Scope]:
    """The problems that may use a soil: its own, and those that may hold it."""
    assert soil.parent
    return soil.entries("problem")[soil.parent.number - 1 :]


def _heavy(soil: Scope) -> bool:
    return any(problem["KLH"] == 2 for problem in _to_come(soil))


_LATER = ", here or in a later problem"
_SUCTION = Card(
    SUCTION_CURVE,
    "",
    {
        "AV": Condition("KLH", lambda s: s["ENP"] == 0 and _heavy(s), f"ENP is 0 and KLH is 2{_LATER}"),
        "R": Condition(
            "KLH",
            lambda soil: _heavy(soil) or any(problem["KTAPE"] for problem in _to_come(soil)),
            f"KLH is 2, or GCHPIP7's KTAPE is not 0{_LATER}",
        ),
    },
    LOC=_locations,
)


def tables_3_to_6(table3: Layout, location: Layout, table5: Card, table6: Card) -> tuple[Part, ...]:
    return (
        Repeat("table3", Card(table3, "ALF"), needed=not_held(3)),
        When(
            not_held(4),
            Repeat("soil", _SUCTION, Card(SWELL_CURVE)),
            Repeat("locations", Card(location)),
        ),
        Repeat("table5", table5, needed=not_held(5)),
        Repeat("table6", table6, needed=not_held(6)),
    )


def tables_8_and_9(table6: Card) -> tuple[Part, ...]:
    return (
        Section("table8a", Card(CHANGES, NSTEP=Count("KT")), When(equals("KEY", 1), Values(STEPS))),
        Section("table8b", Card(OUTPUTS, NOUT=Count("KT")), When(equals("KEYB", 1), Values(STEPS))),
        Repeat(
            "table9",
            Card(CHANGE_HEADER, "KTIME", NCD6=Count("conditions")),
            Repeat("conditions", table6),
            needed=False,
            note="one entry for each step of table8a from step 2 to ITIME, in order",
        ),
    )


def job(*problem: Part, expand: Callable[[Document], Mapping[str, Any]] | None = None) -> Form:
    return Form(
        Values(TITLE, length=2, optional=True),
        Repeat("problem", Card(PROBLEM, "AN2"), *problem),
        Closing(PROBLEM),
        true_values=TrueValues("permeability", "measured", ("PB", "PL"), 100.0, PERMEABILITY.name),
        expand=expand,
    )

"""GCHPIP7's deck by name."""

from collections.abc import Mapping
from typing import Any

from ...lytton.added import toml_form as common
from ...named.document import Document
from ...named.form import BLANK, Card, Condition, Count, Values, When, equals
from .. import cards

_HUMIDITY = equals("KASE", 5)
_CONDITION = Card(
    cards.TABLE6, "", {**common.SET_VALUE, "DTY1": equals("KASE", 4), "H1": _HUMIDITY, "TE": _HUMIDITY}
)
_VALVES = Condition("KEEP7", lambda scope: not scope["KEEP7"] or "VX" in scope.given, "VX is given", True)
# The published sample's control of the iterations, by the switch that would hold an earlier problem's.
_DEFAULTS: dict[str, dict[str, Any]] = {
    "KEEP2": {"ITMAX": 10, "EPS": 0.001},
    "KEEP7": {"VX": [0.001, 0.01, 0.001], "VY": [0.001, 0.01, 0.001]},
}


def _expand(document: Document) -> Mapping[str, Any]:
    problems = document.data.get("problem")
    if isinstance(problems, list | tuple):
        return {**document.data, "problem": [_with_defaults(problem) for problem in problems]}
    return {**document.data, "problem": _with_defaults(problems)} if problems else document.data


def _with_defaults(problem: Any) -> Any:
    if not isinstance(problem, Mapping):
        return problem  # which is refused in the ordinary way
    for hold, defaults in _DEFAULTS.items():
        if problem.get(hold) is None or str(problem[hold]).strip() in ("", "0", "0.0"):
            problem = {**problem, **{name: value for name, value in defaults.items() if name not in problem}}
    return problem


FORM = common.job(
    Card(
        cards.TABLE1,
        f"{common.HOLDS} KEEP7 KTAPE",
        NCD2=lambda _: 3,
        NCD7=lambda scope: 3 if scope["VX"] else BLANK,
        **common.COUNTS,
    ),
    When(common.not_held(2), Card(cards.TABLE2A, "", {"RO": common.CYLINDER})),
    Card(cards.TABLE2B, "IM1 JM1 IM2 JM2 IM3 JM3 IM4 JM4"),
    Card(cards.TABLE2C),
    *common.tables_3_to_6(
        cards.TABLE3, cards.LOCATION, Card(cards.TABLE5, "A2 C2", common.INITIAL), _CONDITION
    ),
    When(
        _VALVES,
        Card(cards.TABLE7, IX=Count("VX"), IY=Count("VY")),
        Values(cards.X_VALVES),
        Values(cards.Y_VALVES),
    ),
    *common.tables_8_and_9(_CONDITION),
    expand=_expand,
)

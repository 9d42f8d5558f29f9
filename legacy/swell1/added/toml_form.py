"""SWELL1's deck by name."""

from ...lytton.added import toml_form as common
from ...named.form import Card, When, equals
from ..cards import LOCATION, TABLE1, TABLE2, TABLE3, TABLE5, TABLE6

_HUMIDITY = equals("KASE", 4, 5)
_CONDITION = Card(TABLE6, "", {**common.SET_VALUE, "H1": _HUMIDITY, "TE": _HUMIDITY})

FORM = common.job(
    Card(TABLE1, common.HOLDS, {"KVERT": equals("KGRCL", 1)}, NCD2=lambda _: 1, **common.COUNTS),
    When(common.not_held(2), Card(TABLE2, "", {"RO": common.CYLINDER})),
    *common.tables_3_to_6(TABLE3, LOCATION, Card(TABLE5, "C2", common.INITIAL), _CONDITION),
    *common.tables_8_and_9(_CONDITION),
)

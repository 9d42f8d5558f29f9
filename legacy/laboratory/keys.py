"""The keys of the `[oedometer]` table, and their values once they are checked."""

from collections.abc import Mapping
from typing import Any

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, between
from ..named.document import Document, Placed, nearest
from ..named.units import UnitError, value_in

TABLE = "oedometer"
COLUMNS = ("pressure", "time", "settlement", "dial", "strain", "height", "void_ratio")
_NUMBERS = (
    Field("height", "height of the specimen at the start", "in", POSITIVE),
    Field("diameter", "inside diameter of the ring", "in", POSITIVE),
    Field("specific_gravity", "specific gravity of the solids", "", POSITIVE),
    Field("mass", "wet mass at the start, without the ring", "g", POSITIVE),
    Field("dry_mass", "mass after drying", "g", POSITIVE),
    Field("water_content", "water content at the start", "%", NOT_NEGATIVE),
    Field("void_ratio", "void ratio at the start", "", POSITIVE),
    Field("saturation", "degree of saturation at the start", "%", between(1, 100)),
    Field("final_mass", "wet mass at the end", "g", POSITIVE),
    Field("final_water_content", "water content at the end", "%", NOT_NEGATIVE),
    Field("overburden", "effective overburden pressure in the ground", "psi", POSITIVE),
    Field("seating_pressure", "pressure under which the settlement is 0", "psi", POSITIVE),
    Field("pressure", "pressure of a test of one load", "psi", POSITIVE),
    Field("flooded_at_load", "number of the load at which water was added; 0 if none was", "", NOT_NEGATIVE),
)
_CHOICES: dict[str, tuple[Any, ...]] = {
    "remolded": (True, False),
    "thin": (True, False),
    "loops": (True, False),
    "compression": ("positive", "negative"),
    "settlement_from": ("start", "load"),
    "load_starts": ("first row", "row before"),
}
# Those that go to a card as they are, with CON1D's name for each.
PASSED = {
    "sample": "SAMP",
    "specimen": "NSP",
    "hole": "DH",
    "depth": "DEP",
    "classification": "CLASS",
    **{name: name for name in ("DEPTH", "DATEP", "DATEO", "LL", "PI", "SL", "NDEG")},
    **{f"BOUND{n}": f"BOUND{n}" for n in range(1, 5)},
}
_NEEDED = ("height", "diameter", "specific_gravity", "readings")


class Keys(dict[str, Any]):
    """The values that were given, with numbers in CON1D's units. Raises DeckError for all that are bad."""

    def __init__(self, document: Document) -> None:
        self.document = document
        given = document.data[TABLE]
        for name in document.data.keys() - {TABLE, "format", "program"}:
            document.error((name,), f"an oedometer test has all its values under [{TABLE}]")
        if not isinstance(given, Mapping):
            document.error((TABLE,), f"must be one table, begun by the line [{TABLE}]")
            document.stop()
        for name, value in given.items():
            try:
                self[name] = _checked(str(name), value)
            except ValueError as error:
                self.error(name, str(error))
        for name in _NEEDED:
            if name not in given:
                self.error(name, "is missing")
        if document.failed:
            document.stop()

    def error(self, name: str, message: str) -> None:
        self.document.error((TABLE, name), message)

    def warn(self, name: str, message: str) -> None:
        self.document.warn((TABLE, name), message)

    def placed(self, value: Any, *names: str) -> Placed:
        """A value for a card. Its faults will point at the first of these keys that was given."""
        name = next((name for name in names if name in self), names[0])
        return Placed(value, *self.document.place((TABLE, name)))


def _checked(name: str, value: Any) -> Any:
    if field := next((field for field in _NUMBERS if field.name == name), None):
        return _number(value, field)
    if name in _CHOICES:
        if not any(value == choice and type(value) is type(choice) for choice in _CHOICES[name]):
            shown = (f'"{c}"' if isinstance(c, str) else str(c).lower() for c in _CHOICES[name])
            raise ValueError(f"must be {' or '.join(shown)}")
    elif name == "readings":
        if not isinstance(value, str):
            raise ValueError("must be the name of a CSV file, in quotes")
    elif name in ("columns", "units"):
        if not isinstance(value, Mapping) or not all(
            kind in COLUMNS and isinstance(text, str) for kind, text in value.items()
        ):
            example = "Elapsed" if name == "columns" else "min"
            raise ValueError(f'must be like {{ time = "{example}" }}, for any of {", ".join(COLUMNS)}')
    elif name not in PASSED:
        known = [*(field.name for field in _NUMBERS), *_CHOICES, *PASSED, "readings", "columns", "units"]
        near = nearest(name, known)
        raise ValueError("is no key of an oedometer test" + (f"; did you mean {near}?" if near else ""))
    return value


def _number(value: Any, field: Field) -> float:
    text = str(value).strip()
    number = value_in(text, field)
    if field.unit and not text.strip("+-.0123456789eE"):
        example = {"in": "mm", "psi": "kPa"}.get(field.unit, field.unit)
        raise UnitError(f'needs its unit, such as "{text} {example}"')
    if field.valid and not field.valid.holds(number):
        raise ValueError(f"must be {field.valid.words} ({field.meaning})")
    return number

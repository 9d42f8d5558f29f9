"""The keys of the `[oedometer]` table, and their values once they are checked."""

import re
from collections.abc import Mapping
from typing import Any

from ..fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Quantity, between
from ..named.document import Document, ValueWithPlace, nearest
from ..named.plain import plain
from ..named.punched import Place
from ..named.units import UnitError, value_in
from .headings import UNITS, fits

TABLE = "oedometer"
_NUMBERS = (
    Field("height", "height of the specimen at the start", "in", POSITIVE),
    Field("diameter", "inside diameter of the ring", "in", POSITIVE),
    Field("specific_gravity", "specific gravity of the solids", "", POSITIVE),
    Field("mass", "wet mass at the start, without the ring", "g", POSITIVE),
    Field("dry_mass", "mass after drying", "g", POSITIVE),
    Field("water_content", "water content at the start", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
    Field("void_ratio", "void ratio at the start", "", POSITIVE, quantity=Quantity.BY_VOLUME),
    Field(
        "saturation", "degree of saturation at the start", "%", between(1, 100), quantity=Quantity.BY_VOLUME
    ),
    Field("final_mass", "wet mass at the end", "g", POSITIVE),
    Field("final_water_content", "water content at the end", "%", NOT_NEGATIVE, quantity=Quantity.BY_WEIGHT),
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
    "settlement_from": ("start", "load", "row"),
    "load_starts": ("first row", "row before"),
}
_BOUNDS = ("BOUND1", "BOUND2", "BOUND3", "BOUND4")
# Those that go to a card as they are, with CON1D's name for each.
PASSED = {
    "sample": "SAMP",
    "specimen": "NSP",
    "hole": "DH",
    "depth": "DEP",
    "classification": "CLASS",
    **{name: name for name in ("DEPTH", "DATEP", "DATEO", "LL", "PI", "SL", "NDEG", *_BOUNDS)},
}
_KNOWN = (*(field.name for field in _NUMBERS), *_CHOICES, *PASSED, "readings", "columns", "units")
_MEASURES = {"in": "height", "psi": "pressure"}
_NEEDED = ("height", "diameter", "specific_gravity")


class Keys(dict[str, Any]):
    """The values that were given, with numbers in CON1D's units. Raises DeckError for all that are bad."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.origins: dict[str, Place] = {}  # of the values that an AGS4 file gave
        given = document.data[TABLE]
        if stray := [str(name) for name in document.data if name not in (TABLE, "format", "program")]:
            rest = f"; so too {', '.join(stray[1:])}" if stray[1:] else ""
            document.error((stray[0],), f"an oedometer test has all its values under [{TABLE}]{rest}")
        if not isinstance(given, Mapping):
            document.error((TABLE,), f"must be one table, begun by the line [{TABLE}]")
            document.stop()
        meant = set()
        for name, value in given.items():
            try:
                self.put(str(name), value)
            except ValueError as error:
                self.error(name, str(error))
                meant.add(nearest(str(name), _KNOWN))
        if bare := [name for name in _BOUNDS if self.get(name) and _is_bare(str(self[name]))]:
            cause = f"is taken as {6.894757 * float(self[bare[0]]):.4g} kPa, since a bare bound is in psi"
            self.warn(bare[0], f'{cause}; give it a unit, as in "400 kPa"')
        if "readings" not in {*given, *meant}:
            self.error("readings", "is missing: it names the CSV or AGS4 file")
        if document.failed:
            document.stop()

    def put(self, name: str, value: Any) -> None:
        """Check a value and keep it. Raises ValueError."""
        self[name] = _checked(name, value)

    def require(self, more: str = "") -> None:
        """Stop unless the specimen's size and specific gravity are known. `more` ends the message."""
        if missing := [name for name in _NEEDED if name not in self]:
            rest = f"; so {'are' if missing[2:] else 'is'} {' and '.join(missing[1:])}" if missing[1:] else ""
            self.error(missing[0], f"is missing{more}{rest}")
            self.document.stop()

    def place(self, name: str) -> Place:
        return self.origins.get(name) or self.document.place((TABLE, name))

    def error(self, name: str, message: str) -> None:
        self.document.faults.append(self.place(name).fault(message))

    def warn(self, name: str, message: str) -> None:
        self.document.faults.append(self.place(name).fault(message, error=False))

    def placed(self, value: Any, *names: str) -> ValueWithPlace:
        """A value for a card. Its faults will point at the first of these keys that was given."""
        return ValueWithPlace(value, *self.place(next((name for name in names if name in self), names[0])))


def _checked(name: str, value: Any) -> Any:
    if field := next((field for field in _NUMBERS if field.name == name), None):
        return _number(value, field)
    if name in _CHOICES:
        if not any(value == choice and type(value) is type(choice) for choice in _CHOICES[name]):
            shown = (f'"{c}"' if isinstance(c, str) else str(c).lower() for c in _CHOICES[name])
            raise ValueError(f"must be {' or '.join(shown)}")
    elif name == "readings":
        if not isinstance(value := plain(value), str):
            raise ValueError("must be the name of a CSV or AGS4 file, in quotes")
    elif name in ("columns", "units"):
        if not isinstance(value, Mapping) or not all(
            kind in UNITS and isinstance(text, str) for kind, text in value.items()
        ):
            example = "Elapsed" if name == "columns" else "min"
            raise ValueError(f'must be like {{ time = "{example}" }}, for any of {", ".join(UNITS)}')
    elif name in _BOUNDS:
        if not (value == "" or _is_bare(str(plain(value)))):
            _number(value, Field(name, "bound of a search", "psi"))
    elif name not in PASSED:
        near = nearest(name, _KNOWN)
        raise ValueError("is no key of an oedometer test" + (f"; did you mean {near}?" if near else ""))
    return value


def _number(value: Any, field: Field) -> float:
    text = str(plain(value)).strip()
    unit = text.lstrip("+-.0123456789 ")
    if field.unit in _MEASURES and unit and fits(unit, kind := _MEASURES[field.unit]) is False:
        raise UnitError(f"{unit} is no unit of {kind}")
    number = value_in(text, field)
    if field.name == "flooded_at_load" and number % 1:
        raise ValueError(f"must be a whole number ({field.meaning})")
    if field.unit and _is_bare(text):
        example = {"in": "mm", "psi": "kPa"}.get(field.unit, field.unit)
        raise UnitError(f'needs its unit, such as "{text} {example}"')
    if field.valid and not field.valid.holds(number):
        raise ValueError(f"must be {field.valid.words} ({field.meaning})")
    return number


def _is_bare(text: str) -> bool:
    """Whether a text is a number with no unit."""
    return bool(re.fullmatch(r"\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?\s*", text))

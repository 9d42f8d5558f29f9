"""Values with units, such as `50 kPa`, in the unit of a card's field. pint is imported only for those.

Engineers write pounds and kilograms for forces too, and give suctions as pressures or as heads. Standard
gravity and water of 1000 kg/m3 lie between those. A year has 365 days, as in CON1D.
"""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Protocol

from ..fortran.faults import shortened

Generic = Mapping[str, str]  # what a deck in any consistent units means by "length", "stress" and "time"

_GENERIC = ("length", "stress", "time")
_VALUE = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[EeDd][-+]?[0-9]+)?)\s*(.*)", re.DOTALL)
_TERM = re.compile(r" *(/|\*|\.|) *(%|[^\W\d]+)(?:(?:\^|\*\*)?(-?[1-9])(?![0-9])(\.5)?|\^(-?0\.5))? *")
_HEAD = re.compile(r"\b(suction|head)\b")
_PHRASES = (
    (r"(?i)(?:°|\bdeg(?:rees?)?) *([CF])(?:elsius|ahrenheit)?\b|^([CF])$", r"deg\1\2"),
    (r"°", "deg"),
    (r"(?i)[ _]*(?:H2O|\b(?:of )?water)\b", " of_water"),
    (r"\bsq\.? *([a-z]+)", r"\g<1>2"),
    (r"\bcu\.? *([a-z]+)", r"\g<1>3"),
    (r"\blog cycle", "log_cycle"),
    (r"\bper\b", "/"),
    (r"[·⋅]", "*"),
    (r"^1 */", "/"),
    (r"\.(?= */|$)", ""),
)
_DEFINITIONS = (
    "psf = lbf / ft ** 2",
    "ksf = 1000 * psf",
    "tsf = 2000 * psf",
    "pcf = lbf / ft ** 3",
    "pci = lbf / inch ** 3",
    "of_water = 1000 * kg / m ** 3 * standard_gravity",
    "log_cycle = [log_cycle]",
)
# In any case of letters. Those that the case decides, such as mPa and MPa, are left to pint.
_SPELLINGS = {
    **{
        name.lower(): name
        for name in ("Pa", "kPa", "kN", "psi", "psf", "ksf", "tsf", "pcf", "pci", "degC", "degF", "kg")
    },
    **{name: name for name in ("bar", "cm", "ft", "in", "min", "mins", "sec", "secs", "hr", "hrs", "lb")},
    **dict.fromkeys(("a", "y", "yr", "yrs", "year", "years"), "common_year"),
    **dict.fromkeys(("%", "pct", "percent"), "percent"),
    **dict.fromkeys(("deg", "degree", "degrees"), "degree"),
}
_AMBIGUOUS = {
    **dict.fromkeys(("ton", "tons"), "may be 2000 lb, 2240 lb or 1000 kg; write tsf, lb or tonne"),
    **dict.fromkeys(("month", "months", "mo"), "has no fixed length; write days"),
    "mpa": "may be mPa or MPa",
    **dict.fromkeys(("Mm", "MM"), "would be megametres; write mm"),
    "gr": "may be grams or grains; write g",
    "mil": "may be a millimetre or a thousandth of an inch; write mm or in",
    "pF": "is a logarithm of suction; write the suction itself, such as '-1000 cm'",
}
# The range of GW from fresh water, rounded, to sea water. 1, 0.098 and 0.0098 each fit two usual systems.
_WATER = (
    (62.0, 64.5, "ft", "psf"),
    (0.062, 0.0645, "ft", "ksf"),
    (0.031, 0.0323, "ft", "tsf"),
    (0.43, 0.448, "ft", "psi"),
    (0.036, 0.0374, "in", "psi"),
    (9.7, 10.2, "m", "kPa"),
    (9700.0, 10200.0, "m", "Pa"),
    (995.0, 1030.0, "m", "kgf/m2"),
)
_DAY = {"day": 1, "week": 1 / 7, "hour": 24, "min": 1440, "s": 86400, "year": 1 / 365}


class UnitError(ValueError):
    """The message says what is wrong with the text. The caller adds where it stands."""


class Measured(Protocol):
    """A `Field` or a `Column`. If its meaning speaks of a suction or a head, a pressure may stand for one."""

    @property
    def unit(self) -> str: ...

    @property
    def meaning(self) -> str: ...


def value_in(text: str, wanted: Measured, generic: Generic | None = None) -> float:
    """The number that `text` means in the unit of `wanted`. With no unit, it is in that unit already."""
    found = _VALUE.fullmatch(text.strip().replace("\N{MINUS SIGN}", "-"))
    if not found:
        raise UnitError(f"{text!r} is not a number with a unit, such as '50 kPa'")
    if re.match(r"[,.'0-9]", found[2]) and not found[2].startswith("1/"):
        raise UnitError(f"{text!r}: write the number with a decimal point and no other separator")
    value = converter(found[2], wanted, generic)(float(found[1].lower().replace("d", "e")))
    if not math.isfinite(value):
        raise UnitError(f"{text!r} is too large a number")
    return value


def sign_warning(given: str, value: float, wanted: Measured) -> str:
    """Laboratories report a suction without its sign. `value` is what `given`, which has a unit, came to."""
    if value <= 0 or "negative when unsaturated" not in wanted.meaning:
        return ""
    number = shortened(" ".join(given.split())).lstrip("+")
    return (
        f"{number} is positive, so it is taken as a water pressure, as under a pond; "
        f'a suction is negative here: "-{number}"'
    )


def converter(given: str, wanted: Measured, generic: Generic | None = None) -> Callable[[float], float]:
    """The function from numbers in the unit `given` to numbers in the unit of `wanted`."""
    if given in ("", wanted.unit):
        return float
    factor, offset = scale(given, wanted.unit, generic, head=bool(_HEAD.search(wanted.meaning)))
    return lambda value: float(f"{value * factor + offset:.14g}")  # so that 12 in is exactly 1 ft


def scale(
    given: str, unit: str, generic: Generic | None = None, *, head: bool = False
) -> tuple[float, float]:
    """The factor and the offset that take a number from the unit `given` to `unit`."""
    if given.startswith("log ") != unit.startswith("log "):
        raise UnitError(f"{given} cannot be turned into {unit or 'a pure number'}: only one is a logarithm")
    if unit.startswith("log "):
        return 1.0, math.log10(scale(given[4:], unit[4:])[0])
    have, want = _powers(given, generic), _powers(unit, generic)
    registry = _registry()
    source, target = _unit(have), _unit(want)
    if _alike(have, want):
        if set(want) <= {"degree_Celsius", "degree_Fahrenheit", "kelvin"} and list(want.values()) == [1]:
            if source.dimensionality == target.dimensionality and len(have) == 1:
                zero, hundred = (registry.Quantity(t, source).m_as(target) for t in (0.0, 100.0))
                return round((hundred - zero) / 100, 15), round(zero, 12)
        else:
            for bridge in _bridges(source, target, head):
                if (source * bridge).dimensionality == target.dimensionality:
                    return float(registry.Quantity(1.0, source * bridge).m_as(target)), 0.0
    raise UnitError(f"{given} cannot be turned into {unit or 'a pure number'}: it measures something else")


def is_unit(text: str) -> bool:
    """Whether a text is meant as a unit, even if as an ambiguous one."""
    try:
        return text in _AMBIGUOUS or bool(_powers(text.removeprefix("log "), None))
    except UnitError:
        return False


def _bridges(source: Any, target: Any, head: bool) -> list[Any]:
    """What may lie between two units: nothing, gravity, or the weight of water."""
    one, gravity, water = map(_registry().Unit, ("", "standard_gravity", "of_water"))
    if "[mass]" not in source.dimensionality:
        return [one]
    if "[mass]" in target.dimensionality:
        return [one, gravity, one / gravity]
    return [one / water, gravity / water] if head else [one]


def _alike(have: Mapping[str, float], want: Mapping[str, float]) -> bool:
    """Keep apart what pint takes for pure numbers alike: angles, percentages and ratios."""
    angles = [not {"degree", "radian"}.isdisjoint(powers) for powers in (have, want)]
    percent = have.get("percent") == want.get("percent") or _unit(want).dimensionless
    return angles[0] == angles[1] and percent


def _powers(text: str, generic: Generic | None) -> dict[str, float]:
    """pint's name for each unit in a text, and its power. A `/` divides by the one unit after it."""
    rest = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("\N{MINUS SIGN}", "-").strip()
    for pattern, plain in _PHRASES:
        rest = re.sub(pattern, plain, rest)
    powers: dict[str, float] = defaultdict(float)
    divided = False
    while rest:
        term = _TERM.match(rest[:100])
        if not term or (divided and term[1] != "/"):
            raise UnitError(f"{text!r} is not a unit; write it like kPa, m/s or kN/m3")
        divided = term[1] == "/"
        power = float(term[5] or (term[3] or "1") + (term[4] or "")) * (-1 if divided else 1)
        if term[2] not in _GENERIC:
            powers[_name(term[2])] += power
        elif generic and term[2] in generic:
            for name, inner in _powers(generic[term[2]], None).items():
                powers[name] += power * inner
        else:
            raise UnitError(
                f"the deck's unit of {term[2]} is not known, so nothing can be turned into it; a deck by "
                'name can state it, as in units = { length = "m", time = "day", stress = "kPa" }'
            )
        rest = rest[term.end() :]
    return powers


def _name(word: str) -> str:
    if doubt := _AMBIGUOUS.get(word) or (word not in ("MPa", "mPa") and _AMBIGUOUS.get(word.lower())):
        raise UnitError(f"the unit {word} {doubt}")
    for name in (_SPELLINGS.get(word.lower()), word, word.lower() if len(word) > 3 else None):
        if name and (found := _registry().parse_unit_name(name)):
            return str(found[0][0] + found[0][1])
    raise UnitError(f"{word!r} is not a known unit")


def _unit(powers: Mapping[str, float]) -> Any:
    registry = _registry()
    return math.prod((registry.Unit(name) ** n for name, n in powers.items() if n), start=registry.Unit(""))


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def system(GW: float | None, TPM: float | None) -> Generic:
    """The units of "length" and "stress" if GW shows them, and of "time" if TPM does."""
    units = {}
    for low, high, length, stress in _WATER:
        if GW and low <= GW <= high:
            units = {"length": length, "stress": stress}
    for name, day in _DAY.items():
        if TPM and 28 * day <= TPM <= 31 * day:
            units["time"] = name
    return units

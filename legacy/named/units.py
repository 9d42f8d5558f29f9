"""Values with units, such as `50 kPa`, in the unit of a card's field. pint is imported only for those.

Engineers write pounds and kilograms for forces too, and give suctions as pressures or as heads. Standard
gravity and water of 1000 kg/m3 lie between those. A year has 365 days, as in CON1D.
"""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from ..fortran.faults import shortened
from ..fortran.layout import Field, Quantity

DeckUnits = Mapping[str, str]  # what a deck in any consistent units means by "length", "stress" and "time"
MessageUnit = Callable[
    [str], tuple[str, float]
]  # for a field's unit, the one that messages use, and the factor

_GENERIC = ("length", "stress", "time")
_VALUE = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[EeDd][-+]?[0-9]+)?)\s*(.*)", re.DOTALL)
_TERM = re.compile(
    r" *(/|\*|\.|) *(%|[^\W\d]+)(?:(?:\^|\*\*)?(-?[1-9])(?![0-9])(\.5)?|(?:\^|\*\*)(-?0\.5))? *"
)
_LONGEST = 100  # characters of a unit
_CLOCK = re.compile(
    r"(?i)(?P<d>d+(?:ays?)?[.: ])?(?P<h>\[?h+(?:rs?|ours?)?]?:)?m+(?:ins?)?"
    r"(?P<s>:s+(?:ecs?)?(?:[.,][s0f]+)?)?"
)
# A unit with a factor, as a dial's division has: `0.002 mm`, `in x 10-4`, `1/100 mm` or `mm/100`.
_FACTOR = (
    r"(?:(?:(?P<times>[1-9](?:\.[0-9]+)?) ?[x*] ?)?10(?:\^|\*\*|(?=-))(?P<power>[-+]?[0-9]{1,2})"
    r"|1/(?P<parts>[1-9][0-9]*)|(?P<number>0?[.,][0-9]+|[1-9](?:\.[0-9]*)?[Ee][-+]?[0-9]{1,2}))"
)
_SCALED = (
    rf"(?P<x>[x*] ?)?{_FACTOR}(?![0-9]) ?(?:[x*] )?(?P<unit>[^-+0-9.,].*?)(?: ?/ ?div(?:ision)?s?)?",
    rf"(?P<unit>.+?)(?<!\*)(?P<x> ?[xX*] ?){_FACTOR}",
    r"(?P<unit>.+?) ?/ ?(?P<parts>10+) ?(?P<per>[^\W\d]\w*)?",
)
_PHRASES = (
    (r"(?i)(?:°|\bdeg(?:rees?)?) *([CF])(?:elsius|ahrenheit)?\b|^([CF])$", r"deg\1\2"),
    (r"°", "deg"),
    (r"(?i)[ _]*(?:H2O|\b(?:of )?water)\b", " of_water"),
    (r"\bsq\.? *([a-z]+)", r"\g<1>2"),
    (r"\bcu\.? *([a-z]+)", r"\g<1>3"),
    (r"\blog cycle", "log_cycle"),
    (r"\bper\b", "/"),
    (r"[·⋅]", "*"),
    (r"^dimensionless$", ""),
    (r"\bMG ?/ ?M\^?3", "Mg/m3"),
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
# In any case of letters. Those that the case decides, such as mg and Mg, are left to pint.
_ANY_CASE = (
    "Pa kPa hPa kN psi psf ksf ksi tsf pcf pci degC degF kg kgf bar atm mm cm ft in min mins sec secs hr hrs "
    "day lb lbs lbf"
)
_SPELLINGS = {
    **{name.lower(): name for name in _ANY_CASE.split()},
    **dict.fromkeys(("a", "y", "yr", "yrs", "year", "years"), "common_year"),
    **dict.fromkeys(("%", "pct", "percent"), "percent"),
    **dict.fromkeys(("deg", "degree", "degrees"), "degree"),
}
# From a header in capitals. What else these could be, such as siemens, is in no deck.
_CAPITALS = {"MPA": "MPa", "Mpa": "MPa", "UM": "um", "TF": "tf", **{c: c.lower() for c in "MSHDGT"}}
_PURE = ("percent", "permille", "ppm", "degree", "radian")  # of pint's pure numbers, which include pi and dB
# The units that an engineer is likely to write, by pint's names. Its others include "point" and "pond".
_USUAL = re.compile(
    r"(?:micro|milli|centi|hecto|kilo|mega)?(?:meter|pascal|newton|gram|bar|second|liter)|inch|foot|yard|minute|hour|day"
    r"|week|common_year|(?:force_)?(?:pound|kilogram|metric_ton)|\w+_per_square_inch|[pkt]sf|pc[fi]|of_water"
    r"|standard_atmosphere|percent|degree(?:_Celsius|_Fahrenheit)?"
)
_AMBIGUOUS = {
    **dict.fromkeys(("ton", "tons"), "may be 2000 lb, 2240 lb or 1000 kg; write tsf, lb or tonne"),
    **dict.fromkeys(("month", "months", "mo"), "has no fixed length; write days"),
    "mpa": "may be mPa or MPa",
    "gr": "may be grams or grains; write g",
    "mil": "may be a millimetre or a thousandth of an inch; write mm or in",
    "pF": "is a logarithm of suction; write the suction itself, such as '-1000 cm' for pF 3",
}


class UnitError(ValueError):
    """The message says what is wrong with the text. The caller adds where it stands."""


class UnknownDeckUnitError(UnitError):
    """The deck may be in any consistent units, and does not show the one that is needed."""


class AmbiguousUnitError(UnitError):
    """The text is meant as a unit, but may be either of two."""


def value_in(text: str, wanted: Field, deck_units: DeckUnits | None = None) -> float:
    """The number that `text` means in the unit of `wanted`. With no unit, it is in that unit already."""
    text = " ".join(text.split())
    found, shown = _VALUE.fullmatch(text.replace("\N{MINUS SIGN}", "-")), repr(shortened(text))
    if not found:
        raise UnitError(f"{shown} is not a number with a unit, such as '50 kPa'")
    if re.match(r"[,.'0-9]", found[2]) and not re.match(r"1 ?/ ?[^\W\d]", found[2]):
        raise UnitError(f"{shown}: write the number with a decimal point and no other separator")
    if clock_parts(found[2]):
        raise UnitError(f"{shown}: write a time as one number with its unit, such as '90 min'")
    unit = re.sub(r"^[x\N{MULTIPLICATION SIGN}] ?(?=10)", "", found[2])
    value = converter(unit, wanted, deck_units)(float(found[1].lower().replace("d", "e")))
    if not math.isfinite(value):
        raise UnitError(f"{shown} is too large a number")
    return value


def message_unit(unit: str, shown_in: MessageUnit | None) -> tuple[str, float]:
    """A temperature stays in its own unit, having no factor, and so does a length of unknown unit."""
    with suppress(KeyError):
        return shown_in(unit) if shown_in else (unit, 1.0)
    return unit, 1.0


def sign_warning(given: str, value: float, wanted: Field) -> str:
    """Laboratories report a suction without its sign. `value` is what `given`, which has a unit, came to."""
    if value <= 0 or wanted.quantity != Quantity.SUCTION:
        return ""
    number = shortened(" ".join(given.split())).lstrip("+")
    return (
        f"{number} is positive, so it is taken as a water pressure, as under a pond; "
        f'a suction is negative here: "-{number}"'
    )


def converter(given: str, wanted: Field, deck_units: DeckUnits | None = None) -> Callable[[float], float]:
    """The function from numbers in the unit `given` to numbers in the unit of `wanted`."""
    if given in ("", wanted.unit) or (given.lower() == "pf" and wanted.quantity == Quantity.PF):
        return float
    head = wanted.quantity in (Quantity.HEAD, Quantity.SUCTION)
    factor, offset = scale(given, wanted.unit, deck_units, head=head)
    if wanted.quantity == Quantity.BY_WEIGHT and _basis(given) == Quantity.BY_VOLUME:
        raise UnitError(
            f"{given} is by volume, but this is by weight ({wanted.meaning}); divide by the dry density "
            "in g/cm3, and give it in g/g or %"
        )
    if wanted.quantity == Quantity.BY_VOLUME and _basis(given) == Quantity.BY_WEIGHT:
        raise UnitError(f"{given} is by weight, but this is by volume ({wanted.meaning})")
    return lambda value: float(f"{value * factor + offset:.14g}")  # so that 12 in is exactly 1 ft


def scale(
    given: str, unit: str, deck_units: DeckUnits | None = None, *, head: bool = False
) -> tuple[float, float]:
    """The factor and the offset that take a number from the unit `given` to `unit`."""
    mismatch = f"{shortened(given)} cannot be turned into {unit or 'a pure number'}"
    if given.startswith("log ") != unit.startswith("log "):
        raise UnitError(f"{mismatch}: only one is a logarithm")
    if unit.startswith("log "):
        return 1.0, math.log10(scale(given[4:104], unit[4:104])[0])
    (size, have), (wanted_size, want) = _parsed(given, deck_units), _parsed(unit, deck_units)
    with suppress(*_pint_errors()):
        if (found := _between(have, want, head)) and 0 < found[0] < math.inf:
            return found[0] * (size / wanted_size), found[1] / wanted_size
    raise UnitError(f"{mismatch}: it measures something else")


@lru_cache(maxsize=4096)
def is_unit(text: str, *, usual: bool = False) -> bool:
    """Whether a text is meant as a unit, even if as an ambiguous one. `usual` leaves out the rare ones."""
    try:
        names = _parsed(text.removeprefix("log "), None)[1]
    except UnitError as error:
        return isinstance(error, AmbiguousUnitError)
    return bool(names) and (not usual or all(map(_USUAL.fullmatch, names)))


def clock_parts(unit: str) -> str:
    """For a unit such as `hh:mm:ss` or `mm:ss`, its parts: "hms" or "ms". For any other, ""."""
    found = _CLOCK.fullmatch(unit) if ":" in unit[:_LONGEST] else None
    if not found or (found["d"] and not found["h"]):
        return ""
    return "".join(part for part in "dhms" if part == "m" or found[part])


def _between(have: Mapping[str, float], want: Mapping[str, float], head: bool) -> tuple[float, float] | None:
    registry, source, target = _registry(), _unit(have), _unit(want)
    if not _alike(have, want):
        return None
    if set(want) <= {"degree_Celsius", "degree_Fahrenheit", "kelvin"} and list(want.values()) == [1]:
        if source.dimensionality != target.dimensionality or len(have) != 1:
            return None
        zero, hundred = (registry.Quantity(t, source).m_as(target) for t in (0.0, 100.0))
        return round((hundred - zero) / 100, 15), round(zero, 12)
    for bridge in _bridges(source, target, head):
        if (source * bridge).dimensionality == target.dimensionality:
            return float(registry.Quantity(1.0, source * bridge).m_as(target)), 0.0
    return None


def _basis(ratio: str) -> Quantity:
    """Whether a pure number is by weight, as g/g, or by volume, as m3/m3 or mm/m."""
    sizes = [_registry().Unit(name).dimensionality for name in _parsed(ratio, None)[1] if name not in _PURE]
    if any("[mass]" in size for size in sizes):
        return Quantity.BY_WEIGHT
    return Quantity.BY_VOLUME if any("[length]" in size for size in sizes) else Quantity.OTHER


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


def _parsed(text: str, deck_units: DeckUnits | None) -> tuple[float, dict[str, float]]:
    """The factor that a unit has, usually 1, and its `_powers`. A time on the clock is in seconds."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        raise UnitError(f"{shortened(text)!r} is too long to be a unit")
    text = re.sub(r"(?<=10)(?=[\u2070-\u207b\xb2\xb3\xb9])", "^", text.replace("º", "°"))
    text = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")
    text = text.replace("\N{MULTIPLICATION SIGN}", "x")
    text = re.sub(r" ?(\*\*|\^) ?", r"\1", text)  # pint prints kN / m ** 2
    if clock_parts(text):
        return 1.0, {"second": 1}
    found = next(filter(None, (re.fullmatch(form, text) for form in _SCALED)), None)
    if not found:
        return 1.0, _powers(text, deck_units)
    part = defaultdict(str, found.groupdict(""))
    if part["power"]:
        size = float(f"{part['times'] or 1}e{part['power']}")
    else:
        size = 1 / int(part["parts"]) if part["parts"] else float(part["number"].replace(",", "."))
    powers = _powers(f"{part['unit']}/{part['per']}" if part["per"] else part["unit"], deck_units)
    if not size or (size > 1 and part["x"]):
        raise AmbiguousUnitError(
            f"{text!r} may say that the numbers were multiplied, or that they are to be; write what a 1 "
            f"stands for, such as '1e-3 {part['unit']}'"
        )
    return size, powers


def _powers(text: str, deck_units: DeckUnits | None) -> dict[str, float]:
    """pint's name for each unit in a text, and its power. A `/` divides by the one unit after it."""
    rest = text
    for pattern, plain in _PHRASES:
        rest = re.sub(pattern, plain, rest)
    powers: dict[str, float] = defaultdict(float)
    divided = short_for_ton = False
    while rest:
        term = _TERM.match(rest)
        if not term or (divided and term[1] != "/"):
            raise UnitError(f"{text!r} is not a unit; write it like kPa, m/s or kN/m3")
        divided = term[1] == "/"
        power = float(term[5] or (term[3] or "1") + (term[4] or "")) * (-1 if divided else 1)
        if term[2] not in _GENERIC:
            powers[_name(term[2])] += power
            short_for_ton |= term[2].lower() in ("t", "tf")
        elif deck_units and term[2] in deck_units:
            for name, inner in plain_unit(deck_units[term[2]]).items():
                powers[name] += power * inner
        else:
            first, *more = (kind for kind in _GENERIC if kind not in (deck_units or ()))
            others = f" (nor that of {' or '.join(more)})" if more else ""
            raise UnknownDeckUnitError(
                f"the deck's unit of {first} is not known{others}, so nothing can be turned into it; a deck "
                'by name can state them, as in units = { length = "m", time = "day", stress = "kPa" }'
            )
        rest = rest[term.end() :]
    if short_for_ton and not powers.keys().isdisjoint(("foot", "inch", "yard")):
        raise AmbiguousUnitError(
            f"the ton of {text} is ambiguous: it may be 2000 lb or 2240 lb; write tsf for the first in a "
            "square foot, or lb"
        )
    return powers


def plain_unit(text: str) -> dict[str, float]:
    """The powers of a unit that may have no factor, as those that a deck states for itself."""
    size, powers = _parsed(text, None)
    if size != 1 or clock_parts(text):
        raise UnitError(f"{shortened(text)!r} must be a plain unit, such as m, day or kPa")
    return powers


def _name(word: str) -> str:
    word = _CAPITALS.get(word, word)
    if doubt := _AMBIGUOUS.get(word) or (word not in ("MPa", "mPa") and _AMBIGUOUS.get(word.lower())):
        raise AmbiguousUnitError(f"the unit {word} {doubt}")
    for spelling in (_SPELLINGS.get(word.lower()), word, word.lower() if len(word) > 3 else None):
        with suppress(*_pint_errors()):
            if spelling and (found := _registry().parse_unit_name(spelling)):
                name = str(found[0][0] + found[0][1])
                if name in _PURE or not _registry().Unit(name).dimensionless:
                    return name
    raise UnitError(f"{word!r} is not a known unit")


def _pint_errors() -> tuple[type[Exception], ...]:
    """What pint raises for a unit that makes no sense, such as a prefix on degrees Celsius."""
    from pint import PintError

    return PintError, ArithmeticError, ValueError, TypeError, KeyError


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

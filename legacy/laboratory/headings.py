"""What the heading of a laboratory's column says: its quantity, its unit, and how plainly."""

import re
from functools import cache, lru_cache

from ..named.sheets import Heading, endings
from ..named.units import UnitError, scale

# The kinds of column, each with the unit in which it is read and the headings that name it.
UNITS = {
    "pressure": "psi",
    "time": "s",
    "settlement": "in",
    "dial": "in",
    "strain": "%",
    "height": "in",
    "void_ratio": "",
}
_NAMES = {
    "pressure": r"p|load|(?:sigma|\u03c3) ?v?|cons incf|(.*)\b(?:pressure|stress)",
    "time": r"t|(.*)\b(?:time|elapsed)|time since .*\b(?:load|loading|start)",
    "settlement": (
        r"s|δ|(?:δ|d|delta) ?h|(.*)\b(?:settlement|disp|displacement|deformation|compression|in height)"
    ),
    "dial": r"dial(?: gauge| gage)?(?: reading)?|reading",
    "strain": r"(.*)\bstrain",
    "height": r"(?:specimen |sample )?height",
    "void_ratio": r"e|cons ince|(?:final )?voids? ratio",
}
# Words before the name that leave a heading plain.
_PLAIN = re.compile(
    r"(?:(?:vertical|vert|axial|normal|effective|eff|applied|total|cumulative|cum|accumulated|final|corrected"
    r"|net|specimen|sample|soil|consolidation|elapsed|time|load|stage|step|change|incremental"
    r"|measured|lvdt|average|mean|[0-9]+)\b ?)*"
)
# Words that make a heading that of another quantity.
_OTHER = re.compile(
    r"\b(?:pore|back|cell|date|clock|root|sqrt|log|radial|lateral|horizontal|shear|initial|previous|secondary"
    r"|creep|immediate|elastic|plastic|solids|drainage|diameter)\b|√"
)
_OTHER_PRESSURE = re.compile(
    r"\b(?:average|avg|av|mean|mid|increment|incremental|change|delta|swell|swelling|preconsolidation|yield"
    r"|overburden|situ|seating|air|water|supply|deviator|modulus)\b"
)
_APPARATUS = re.compile(
    r"\b(?:apparatus|machine|frame|rig|equipment|system|compliance|calibration|correction)\b"
)
_CORRECTED = re.compile(r"\b(?:corrected|net|adjusted|corr (?=\w))\b")
_INCREMENTAL = re.compile(r"\b(?:incremental|increment|incr?|per|each)\b")


def words(name: str) -> str:
    """A heading in lower case, with one blank between its words and no punctuation but brackets."""
    return " ".join(re.findall(r"[^\W_]+|[()\[\]√]", name.casefold()))


@lru_cache(maxsize=1024)
def kind_named(name: str) -> str:
    """The kind of column that a heading names, such as "pressure"; "" if it names none."""
    kind = next((kind for kind, names in _NAMES.items() if re.fullmatch(names, words(name))), "")
    return "" if is_something_else(name, kind) else kind


def kind_suggested(heading: Heading) -> str:
    """The kind that a column might be, by its unit or by a word anywhere in its heading; "" if none."""
    name = words(heading.name)
    if heading.unit and fits(heading.unit, "settlement"):
        return "height" if "height" in name else "dial" if re.search("dial|reading", name) else "settlement"
    if heading.unit and (kind := next((k for k in ("pressure", "time") if fits(heading.unit, k)), "")):
        return "" if "modulus" in name or name == "e" else kind
    if re.search(r"\bvoids? ratio\b", name):
        return "void_ratio"
    return "strain" if re.search(r"\bstrain\b(?! rate)", name) else ""


def is_something_else(name: str, kind: str) -> bool:
    """Whether a word shows that a column is not the specimen's own, as in `Apparatus deformation`."""
    if kind == "pressure":
        return bool(_OTHER.search(words(name)) or _OTHER_PRESSURE.search(words(name)))
    apparatus = kind != "time" and _APPARATUS.search(words(name)) and not is_corrected(name)
    return bool(apparatus or _OTHER.search(words(name)))


def is_plain(name: str, kind: str) -> bool:
    """Whether a heading names this kind with no word that might change its meaning."""
    found = re.fullmatch(_NAMES[kind], words(name))
    return bool(found and _PLAIN.fullmatch("".join(found.groups(""))))


def is_corrected(name: str) -> bool:
    return bool(_CORRECTED.search(words(name)))


def is_of_a_gauge(name: str) -> bool:
    """Whether a heading may be that of a gauge's own reading, before any correction."""
    return words(name).endswith(("disp", "displacement", "deformation")) and not is_corrected(name)


def is_incremental(name: str) -> bool:
    return bool(_INCREMENTAL.search(words(name)))


@cache
def fits(unit: str, kind: str) -> bool | None:
    """Whether a column of this kind can be in a unit. None if the text is not known as a unit."""
    try:
        scale(unit, UNITS[kind])
    except UnitError:
        try:
            scale(unit, unit)
        except UnitError:
            return None
        return False
    return True


def with_unit(heading: Heading, *kinds: str) -> Heading:
    """Part a unit of one of these kinds from a heading that still ends in it, as `Setzung_mm` does."""
    if not heading.unit:
        for name, unit in endings(heading.name):
            if unit and not name.endswith(" of") and any(fits(unit, kind) for kind in kinds):
                return heading._replace(name=name, unit=unit)
    return heading

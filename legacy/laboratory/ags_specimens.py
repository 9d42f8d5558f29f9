"""Choosing one of an AGS4 file's specimens by the keys of the laboratory file."""

import json
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from ..fortran.faults import counted, shortened
from ..fortran.layout import Field
from ..named.sheets import Row
from ..named.units import UnitError, value_in
from .ags_groups import Group, number
from .keys import Keys

CHOOSING_KEYS = ("hole", "depth", "sample", "specimen")
_DEPTHS = ("SPEC_DPTH", "SAMP_TOP")
_MOST_LISTED = 60  # specimens in a refusal


class Specimen(NamedTuple):
    """The cells by which AGS4 tells one specimen from another."""

    LOCA_ID: str
    SAMP_TOP: str
    SAMP_REF: str
    SAMP_TYPE: str
    SAMP_ID: str
    SPEC_REF: str
    SPEC_DPTH: str

    def answers_to(self, key: str) -> tuple[str, ...]:
        """The values of a key that choose it, with the plainest first."""
        return {
            "hole": (self.LOCA_ID,),
            "depth": (self.SPEC_DPTH, self.SAMP_TOP),
            "sample": (self.SAMP_REF, self.SAMP_ID, self.SAMP_TYPE + self.SAMP_REF),
            "specimen": (self.SPEC_REF,),
        }[key]

    def plain_keys(self) -> dict[str, str]:
        return {key: text for key in CHOOSING_KEYS if (text := next(filter(None, self.answers_to(key)), ""))}

    def __str__(self) -> str:
        return _as_typed(self.plain_keys())


def specimen_of(group: Group, row: Row) -> Specimen:
    """Depths are compared as numbers, since one group may write 2.0 and the other 2.00."""
    cells = {name: group.text(row, name) for name in Specimen._fields}
    depths = {name: f"{depth:.2f}" for name in _DEPTHS if (depth := number(cells[name])) is not None}
    return Specimen(**cells | depths)


def choose(keys: Keys, cons: Group, cong: Group | None) -> Specimen:
    """Of those that have increments in CONS. CONG may have others, such as tests of swelling pressure."""
    tested = list(dict.fromkeys(specimen_of(cons, row) for row in cons.sheet.rows))
    untested = sorted({specimen_of(cong, row) for row in cong.sheet.rows} - set(tested)) if cong else []
    unit = next((cons.headings[name].unit for name in _DEPTHS if name in cons.headings), "") or "m"
    wanted = {key: _as_in_file(key, keys[key], unit) for key in CHOOSING_KEYS if key in keys}
    found = _matching(tested, wanted)
    if len(found) == 1:
        for key in wanted:  # the file's own spelling is the label
            del keys[key]
        return found[0]
    if len(tested) == 1 and not untested:
        keys.warn(next(iter(wanted)), f"is only a label: the file's one specimen is {tested[0]}")
        return tested[0]

    asked, among = " and ".join(wanted), counted(len(tested), "specimen")
    if untested:
        among += " with increments"
    if not wanted:
        cause = f"the file has {among}"
    elif found:
        cause = f"{len(found)} of the file's {among} have this {asked}"
    elif empty := _matching(untested, wanted):
        cause = f"CONS has no increments for {empty[0]}"
    else:
        cause = f"none of the file's {among} has this {asked}"
    advice = "choose one by giving its keys, each on a line of its own:"
    fault = keys.place(next(iter(wanted), "readings")).fault(f"{cause}; {advice}")
    keys.document.faults.append(replace(fault, below=tuple(_choices(sorted(found or tested), tested))))
    keys.document.stop()


def _as_in_file(key: str, value: Any, depth_unit: str) -> str:
    text = str(value).strip()
    try:
        return f"{value_in(text, Field(key, key, depth_unit)):.2f}" if key == "depth" else text
    except UnitError:
        return text


def _matching(specimens: list[Specimen], wanted: dict[str, str]) -> list[Specimen]:
    found = specimens
    for key, text in wanted.items():
        found = [one for one in found if text.casefold() in map(str.casefold, one.answers_to(key))]
    if "depth" in wanted and len({one._replace(SPEC_REF="", SPEC_DPTH="") for one in found}) == 1:
        return [one for one in found if wanted["depth"] == one.SPEC_DPTH] or found  # all from one sample
    return found


def _choices(offered: list[Specimen], tested: list[Specimen]) -> Iterator[str]:
    for specimen in offered[:_MOST_LISTED]:
        if wanted := _keys_for(specimen, tested):
            yield _as_typed(wanted)
        else:
            yield f"({specimen} cannot be told from another; give it a SPEC_REF of its own in CONG and CONS)"
    if more := offered[_MOST_LISTED:]:
        holes = ", ".join(sorted({specimen.LOCA_ID for specimen in more}))
        yield f"and {len(more)} more, in the holes {shortened(holes, 1000)}"


def _keys_for(specimen: Specimen, tested: list[Specimen]) -> dict[str, str] | None:
    """The plainest keys that choose this specimen and no other. An empty one is given only if needed."""
    every = (
        dict(zip(CHOOSING_KEYS, texts, strict=True))
        for texts in product(*map(specimen.answers_to, CHOOSING_KEYS))
    )
    tried = (specimen.plain_keys(), *every)
    return next((wanted for wanted in tried if _matching(tested, wanted) == [specimen]), None)


def _as_typed(wanted: dict[str, str]) -> str:
    return ", ".join(
        f"{key} = {text if key == 'depth' and number(text) is not None else json.dumps(text)}"
        for key, text in wanted.items()
    )

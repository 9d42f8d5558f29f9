"""One specimen of an AGS4 file: its values from the group CONG, and its increments from CONS."""

import csv
import io
import json
import logging
import math
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ..fortran.faults import DeckError, Fault, counted, visible
from ..fortran.layout import Field
from ..fortran.media import lines
from ..named.files import ColumnTaken, NamedFile
from ..named.punched import Place
from ..named.sheets import Heading, Row, Sheet
from ..named.units import UnitError, value_in
from .columns import Columns, read_columns
from .keys import Keys
from .specimen import volume

# The keys that choose a specimen, and the headings with which each is compared.
_CHOOSERS = {
    "hole": ("LOCA_ID",),
    "depth": ("SPEC_DPTH", "SAMP_TOP"),
    "sample": ("SAMP_REF", "SAMP_ID"),
    "specimen": ("SPEC_REF",),
}
_IDENTITY = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH")
_LABEL_WIDTHS = {"hole": 10, "depth": 5, "sample": 10, "specimen": 4}
_DENSITY = Field("density", "density", "g/cm3")
_MOST_LISTED = 60  # specimens in a refusal
_COARSE = 0.05  # of the whole change of void ratio, in the last digit of CONS_INCE

_Specimen = tuple[str, ...]  # its cells under `_IDENTITY`


class _Group(NamedTuple):
    """A group's DATA rows, with each heading's unit from its UNIT row."""

    sheet: Sheet
    headings: dict[str, Heading]

    def text(self, row: Row, name: str) -> str:
        return row.cells[self.headings[name].place] if name in self.headings else ""

    def specimen(self, row: Row) -> _Specimen:
        """Depths are compared as numbers, since one group may write 2.0 and the other 2.00."""
        return tuple(
            f"{depth:.2f}" if name in _CHOOSERS["depth"] and (depth := _float(text)) is not None else text
            for name in _IDENTITY
            for text in [self.text(row, name)]
        )


def is_ags(source: NamedFile) -> bool:
    start = source.data[:60].replace(b"\0", b"")
    return source.written.lower().endswith(".ags") or b'"GROUP","' in start[:20]


def read_ags(keys: Keys, source: NamedFile) -> Columns:
    """The chosen specimen's increments. Its values go into `keys`, where the laboratory file has none."""
    text = lines(source, records=False)
    groups, elsewhere = _groups(source, text)
    if "CONS" not in groups or not groups["CONS"].sheet.rows:
        raise source.error("there is no oedometer test in it: it has no rows in a group CONS")
    cons, cong = groups["CONS"], groups.get("CONG")
    chosen = _choose(keys, [cong, cons] if cong else [cons])
    rows = _increments(keys, cons, [row for row in cons.sheet.rows if cons.specimen(row) == chosen], chosen)
    general = [row for row in cong.sheet.rows if cong.specimen(row) == chosen] if cong else []
    if cong and len(general) > 1:
        raise cong.sheet.error(f"CONG has this specimen on line {general[0].line} too", general[1].line)
    taken = _take_values(keys, cong, general[0]) if cong and general else {}
    taken |= _take_labels(keys, *((cong, general[0]) if cong and general else (cons, rows[0])))
    if not keys.keys() & {"void_ratio", "dry_mass"} and cons.text(rows[0], "CONS_IVR"):
        _take(keys, cons, rows[0], "void_ratio", "CONS_IVR")
    keys.require(f", and {source.written} does not give it")

    given = keys.get("columns", {})
    if given.get("void_ratio", "").upper() == "CONS_IVR" and "CONS_IVR" in cons.headings:
        rows = _with_next_start(cons, rows)
    movement = {} if given.keys() - {"pressure", "time"} else {"void_ratio": "CONS_INCE"}
    keys["columns"] = {"pressure": "CONS_INCF", **movement, **given}
    for name in keys["columns"].values():
        if name not in cons.headings and name not in given.values():
            raise cons.sheet.error(f"the group CONS has no {name}", cons.sheet.line)
    columns = read_columns(keys, replace(cons.sheet, rows=rows), source.written)
    _check_void_ratios(keys, cons, columns)
    columns.record.columns.append(ColumnTaken("CONS_INCN", "order", ""))
    columns.record.columns_not_taken[:] = [n for n in columns.record.columns_not_taken if n != "CONS_INCN"]
    others = "they are of other specimens"
    columns.record.leave_out(others, {row.line for row in cons.sheet.rows} - {row.line for row in rows})
    columns.record.leave_out("they are in groups other than CONG and CONS", elsewhere)
    if cong and general:
        record = replace(cong.sheet, rows=general).record(source.written, taken)
        record.leave_out(others, (row.line for row in cong.sheet.rows if row is not general[0]))
        keys.document.read.append(record)
    return columns


def _groups(source: NamedFile, text: list[str]) -> tuple[dict[str, _Group], list[int]]:
    """The groups CONG and CONS, and the lines of all others."""
    if any(line.startswith('"**') for line in text[:10]):
        raise source.error("this is an AGS3 file; convert it to AGS4")
    try:
        from python_ags4 import AGS4
    except ImportError:
        raise source.error("an AGS4 file needs python-ags4: pip install 'soildeck[ags]'") from None
    logger = logging.getLogger("python_ags4")
    if not logger.handlers:  # or Python would print each error before we do
        logger.addHandler(logging.NullHandler())
    try:
        stream = io.StringIO("".join(f"{line}\n" for line in text))
        data, _, starts = AGS4.AGS4_to_dict(stream, get_line_numbers=True)
    except AGS4.AGS4Error as error:
        raise source.error(f"not AGS4: {visible(str(error))}") from None
    except (LookupError, ValueError, csv.Error):
        line = stream.getvalue().count("\n", 0, stream.tell())
        cause = "not AGS4: this row does not follow a GROUP and a HEADING row, or cannot be read"
        raise DeckError([Fault(cause, source.name, line=line)]) from None
    if not data:
        raise source.error('not AGS4: no row begins with "GROUP"')
    groups, elsewhere = {}, list[int]()
    firsts = sorted((start["GROUP"], name) for name, start in starts.items())
    for (first, name), (end, _) in pairwise([*firsts, (len(text) + 1, "")]):
        filled = [n for n in range(first, end) if text[n - 1]]
        if name not in ("CONG", "CONS") or not data[name]:
            elsewhere += filled
            continue
        if twice := [heading for heading in data[name] if f"{heading}_1" in data[name]]:  # as it is renamed
            raise source.error(f"not AGS4: the group {name} has two headings {twice[0]}")
        header = starts[name]["HEADING"]
        if unread := set(filled) - {first, header, *data[name]["line_number"]}:
            cause = f"not AGS4: the group {name} has one HEADING row, and then only UNIT, TYPE and DATA rows"
            raise DeckError([Fault(cause, source.name, line=min(unread))])
        groups[name] = _group(source.name, header, data[name])
    return groups, elsewhere


def _group(source: str, header: int, data: dict[str, list[Any]]) -> _Group:
    numbers = data.pop("line_number")
    kinds = data.pop("HEADING")
    cells = ([cell.strip() for cell in row] for row in zip(*data.values(), strict=True))
    rows = list(zip(kinds, map(Row, numbers, cells), strict=False))
    units = next((row.cells for kind, row in rows if kind == "UNIT"), [""] * len(data))
    headings = {name: Heading(name, units[n].strip("-"), n, text=name) for n, name in enumerate(data)}
    sheet = Sheet(source, header, [], list(headings.values()), [r for kind, r in rows if kind == "DATA"], ".")
    return _Group(sheet, headings)


def _float(text: str) -> float | None:
    try:
        return number if math.isfinite(number := float(text)) else None
    except ValueError:
        return None


# Choosing the specimen


def _choose(keys: Keys, groups: list[_Group]) -> _Specimen:
    specimens = list(dict.fromkeys(group.specimen(row) for group in groups for row in group.sheet.rows))
    wanted = {key: keys[key] for key in _CHOOSERS if key in keys}
    unit = next(
        (group.headings[n].unit for group in groups for n in _CHOOSERS["depth"] if n in group.headings), ""
    )
    found = _matching(specimens, wanted, unit or "m")
    if len(found) == 1:
        for key in wanted:  # the file's own spelling is the label
            del keys[key]
        return found[0]
    if len(specimens) == 1:
        keys.warn(
            next(iter(wanted)), f"is only a label: the file's one specimen is {_lines_for(specimens[0])}"
        )
        return specimens[0]
    asked = " and ".join(wanted)
    if not wanted:
        cause = f"the file has {len(specimens)} specimens"
    else:
        verb = "have" if found else "has"
        cause = f"{len(found) or 'none'} of the file's {len(specimens)} specimens {verb} this {asked}"
    listed = [f"\n    {_lines_for(specimen)}" for specimen in sorted(found or specimens)]
    if len(listed) > _MOST_LISTED:
        holes = ", ".join(sorted({visible(specimen[0]) for specimen in found or specimens}))
        listed[_MOST_LISTED:] = [f"\n    and {len(listed) - _MOST_LISTED} more; the holes are {holes}"]
    advice = "choose one by adding as many of its keys as tell it apart, each on a line of its own:"
    keys.error(next(iter(wanted), "readings"), f"{cause}; {advice}{''.join(listed)}")
    keys.document.stop()


def _matching(specimens: list[_Specimen], wanted: dict[str, Any], unit: str) -> list[_Specimen]:
    def has(specimen: _Specimen, name: str, value: Any) -> bool:
        text = specimen[_IDENTITY.index(name)]
        if name not in _CHOOSERS["depth"]:
            return text.casefold() == str(value).strip().casefold()
        try:
            return f"{value_in(str(value), Field('depth', 'depth', unit)):.2f}" == text
        except UnitError:
            return False

    found = [
        specimen
        for specimen in specimens
        if all(any(has(specimen, name, value) for name in _CHOOSERS[key]) for key, value in wanted.items())
    ]
    if "depth" in wanted and len({specimen[:5] for specimen in found}) == 1:  # all from one sample
        return [specimen for specimen in found if has(specimen, "SPEC_DPTH", wanted["depth"])] or found
    return found


def _lines_for(specimen: _Specimen) -> str:
    """The keys that choose a specimen."""
    cells = dict(zip(_IDENTITY, specimen, strict=True))
    texts = {key: next(filter(None, map(cells.get, names)), "") for key, names in _CHOOSERS.items()}
    return ", ".join(
        f"{key} = {text if key == 'depth' and _float(text) is not None else json.dumps(text)}"
        for key, text in texts.items()
        if text
    )


# Its values


def _take_values(keys: Keys, cong: _Group, row: Row) -> dict[str, Heading]:
    """Fill in the keys that the laboratory file lacks. Returns the heading from which each came."""
    own, taken = set(keys), {}

    def take(key: str, name: str, *instead: str) -> None:
        """`instead` are keys that settle the same thing."""
        if cong.text(row, name) and not keys.keys() & {key, *instead}:
            taken[key] = _take(keys, cong, row, key, name)

    take("height", "CONG_HIGT")
    take("diameter", "CONG_SDIA")
    take("specific_gravity", "CONG_PDEN")
    wet = own & {"mass", "water_content", "saturation"}
    if len(wet) < 2:  # two of them give the void ratio
        take("void_ratio", "CONG_IVR", "dry_mass")
    if len(wet) < 2 and not (wet and keys.keys() & {"void_ratio", "dry_mass"}):
        take("water_content", "CONG_MCI")
    take("final_water_content", "CONG_MCF", "final_mass")
    if "height" in keys and "diameter" in keys:
        if len(wet) < 2:
            take("dry_mass", "CONG_DDEN", "void_ratio")
        if len(keys.keys() & {"void_ratio", "dry_mass", "mass", "water_content", "saturation"}) < 2:
            take("mass", "CONG_BDEN")
    take("saturation", "CONG_SATR", "mass", "water_content")
    if "remolded" not in keys and cong.text(row, "CONG_COND").upper() in ("REMOULDED", "REMOLDED"):
        keys["remolded"], taken["remolded"] = True, cong.headings["CONG_COND"]
    return taken


def _take(keys: Keys, group: _Group, row: Row, key: str, name: str) -> Heading:
    heading = group.headings[name]
    text = group.text(row, name).removeprefix("#")  # which marks a particle density as assumed
    keys.origins[key] = Place(group.sheet.source, row.line, name)
    try:
        if name in ("CONG_BDEN", "CONG_DDEN", "CONG_PDEN"):
            if not heading.unit and key != "specific_gravity":
                raise UnitError("has no unit")
            density = value_in(f"{text} {heading.unit}", _DENSITY)
            keys.put(key, density if key == "specific_gravity" else f"{density * volume(keys)} g")
        else:
            keys.put(key, f"{text} {heading.unit}")
    except ValueError as error:
        advice = f"the key `{key}` in {keys.document.name} overrides it"
        keys.error(key, f"{visible(text)!r} cannot be used: {error}; {advice}")
        keys.document.stop()
    return heading


def _take_labels(keys: Keys, group: _Group, row: Row) -> dict[str, Heading]:
    taken = {}
    for key, names in _CHOOSERS.items():
        name = next((name for name in names if group.text(row, name)), "")
        if name and key not in keys:
            text, width = group.text(row, name), _LABEL_WIDTHS[key]
            keys[key], taken[key] = text[:width], group.headings[name]
            keys.origins[key] = Place(group.sheet.source, row.line, name)
            if len(text) > width:
                keys.warn(key, f"the listing has room only for {visible(text[:width])!r}")
    return taken


def _increments(keys: Keys, cons: _Group, rows: list[Row], chosen: _Specimen) -> list[Row]:
    """In the order of CONS_INCN."""
    if not rows:
        raise cons.sheet.error(f"CONS has no increments for {_lines_for(chosen)}", cons.sheet.line)
    numbered: dict[float, Row] = {}
    for row in rows:
        number = _float(cons.text(row, "CONS_INCN"))
        if number is None or number in numbered:
            cause = "is no number" if number is None else f"is that of line {numbered[number].line} too"
            raise cons.sheet.error(f"CONS_INCN {cause}, so the order of the increments is unknown", row.line)
        numbered[number] = row
    if gaps := [(a, b) for a, b in pairwise([0, *sorted(numbered)]) if b - a > 1]:
        where = f"before increment {gaps[0][1]:g}"
        keys.warn("readings", f"CONS_INCN has {counted(len(gaps), 'gap')}, as {where}: rows may be missing")
    return [numbered[number] for number in sorted(numbered)]


def _with_next_start(cons: _Group, rows: list[Row]) -> list[Row]:
    """Make CONS_IVR the void ratio at each increment's end: the next one's, and CONS_INCE for the last."""
    place = cons.headings["CONS_IVR"].place
    ends = [*(row.cells[place] for row in rows[1:]), cons.text(rows[-1], "CONS_INCE")]
    return [
        Row(row.line, [*row.cells[:place], end, *row.cells[place + 1 :]])
        for row, end in zip(rows, ends, strict=True)
    ]


def _decimals(text: str) -> int:
    return len(text.partition(".")[2])


def _check_void_ratios(keys: Keys, cons: _Group, columns: Columns) -> None:
    """Warn if CONS_INCE is too coarse for a curve, or is not the next increment's CONS_IVR."""
    movement = columns.movement
    known = [value for value in movement.values if value is not None]
    if movement.heading.name != "CONS_INCE" or not known:
        return
    if (change := max(0, *known) - min(0, *known)) and movement.last_digit > _COARSE * change:
        share = f"{100 * movement.last_digit / change:.0f} %"
        first = columns.sheet.rows[0]
        finer = _decimals(cons.text(first, "CONS_IVR")) > _decimals(cons.text(first, "CONS_INCE"))
        advice = '; columns = { void_ratio = "CONS_IVR" } takes the finer start of each next increment'
        keys.warn(
            "readings",
            f"the last digit of CONS_INCE is {share} of the test's whole change of void ratio, so the "
            f"indices and the preconsolidation pressure are rough{advice * finer}",
        )
    for before, row in pairwise(columns.sheet.rows):
        texts = cons.text(before, "CONS_INCE"), cons.text(row, "CONS_IVR")
        end, start = map(_float, texts)
        rounding = 10.0 ** -min(map(_decimals, texts))
        if end is not None and start is not None and abs(end - start) > 1.01 * rounding:
            cause = f"{end:g} is taken, but the next increment starts from a CONS_IVR of {start:g}"
            keys.document.faults.append(
                Place(cons.sheet.source, before.line, "CONS_INCE").fault(cause, error=False)
            )
            return

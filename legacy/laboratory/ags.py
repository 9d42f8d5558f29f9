"""One specimen of an AGS4 file: its values from the group CONG, and its increments from CONS."""

from dataclasses import replace
from itertools import pairwise

from ..fortran.faults import counted, visible
from ..fortran.layout import Field
from ..named.files import ColumnTaken, NamedFile
from ..named.punched import Place
from ..named.sheets import Heading, Row
from ..named.units import UnitError, value_in
from .ags_groups import Group, number, read_groups
from .ags_specimens import choose, specimen_of
from .columns import Column, Columns, line_to_add, read_columns
from .keys import Keys
from .specimen import volume
from .stages import increment_order

# The labels of the listing: the columns that each has there, and the headings that give it.
_LABELS = {
    "hole": (10, ("LOCA_ID",)),
    "depth": (5, ("SPEC_DPTH", "SAMP_TOP")),
    "sample": (10, ("SAMP_REF", "SAMP_ID")),
    "specimen": (4, ("SPEC_REF",)),
}
_DENSITY = Field("density", "density", "g/cm3")
_COARSE = 0.05  # of the whole change of void ratio, in the last digit of CONS_INCE


def read_ags(keys: Keys, source: NamedFile) -> Columns:
    """The chosen specimen's increments. Its values go into `keys`, where the laboratory file has none."""
    groups, elsewhere = read_groups(source)
    cons, remarks = _without_remarks(keys, groups["CONS"]) if "CONS" in groups else (None, [])
    if not cons or not cons.sheet.rows:
        raise source.error("there is no oedometer test in it: it has no increments in a group CONS")
    cong = groups.get("CONG")
    chosen = choose(keys, cons, cong)
    rows = _in_order(keys, cons, [row for row in cons.sheet.rows if specimen_of(cons, row) == chosen])
    general = [row for row in cong.sheet.rows if specimen_of(cong, row) == chosen] if cong else []
    if cong and len(general) > 1:
        raise cong.sheet.error(f"CONG has this specimen on line {general[0].line} too", general[1].line)
    taken = _take_values(keys, cong, general[0]) if cong and general else {}
    taken |= _take_labels(keys, *((cong, general[0]) if cong and general else (cons, rows[0])))
    if not keys.keys() & {"void_ratio", "dry_mass"} and cons.text(rows[0], "CONS_IVR"):
        _take(keys, cons, rows[0], "void_ratio", "CONS_IVR")
    keys.require(f", and {source.written} does not give it")

    columns = _read_increments(keys, cons, rows, source.written)
    others = "they are of other specimens"
    columns.record.leave_out(others, {row.line for row in cons.sheet.rows} - {row.line for row in rows})
    columns.record.leave_out("they have no increment, stress or void ratio", remarks)
    columns.record.leave_out("they are in groups other than CONG and CONS", elsewhere)
    if cong and general:
        record = replace(cong.sheet, rows=general).record(source.written, taken)
        record.leave_out(others, (row.line for row in cong.sheet.rows if row is not general[0]))
        keys.document.read.append(record)
    return columns


def _warn_at(keys: Keys, group: Group, row: Row, name: str, message: str) -> None:
    keys.document.faults.append(Place(group.sheet.source, row.line, name).fault(message, error=False))


# The specimen's values


def _take_values(keys: Keys, cong: Group, row: Row) -> dict[str, Heading]:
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
    conditions = {code.strip() for code in cong.text(row, "CONG_COND").upper().split("+")}
    if "remolded" not in keys and conditions & {"REMOULDED", "REMOLDED"}:
        if "UNDISTURBED" in conditions:
            cause = "says both remoulded and undisturbed; add remolded = true or remolded = false"
            raise cong.sheet.error(cause, row.line, cong.headings["CONG_COND"])
        keys["remolded"], taken["remolded"] = True, cong.headings["CONG_COND"]
    if cong.text(row, "CONG_CORR").upper() in ("N", "NO"):
        cause = (
            "the results are not corrected for the deformation of the apparatus, so Cc and Cs are too high, "
            "above all in a stiff soil; ask the laboratory for corrected ones"
        )
        _warn_at(keys, cong, row, "CONG_CORR", cause)
    return taken


def _take(keys: Keys, group: Group, row: Row, key: str, name: str) -> Heading:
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
        advice = f"if the file is mistaken, give the measured value as `{key}` in {keys.document.name}"
        keys.error(key, f"{visible(text)!r} cannot be used: {error}; {advice}")
        keys.document.stop()
    return heading


def _take_labels(keys: Keys, group: Group, row: Row) -> dict[str, Heading]:
    taken = {}
    for key, (width, names) in _LABELS.items():
        name = next((name for name in names if group.text(row, name)), "")
        if name and key not in keys:
            text = group.text(row, name)
            keys[key], taken[key] = text[:width], group.headings[name]
            keys.origins[key] = Place(group.sheet.source, row.line, name)
            if len(text) > width:
                keys.warn(key, f"the listing has room only for {visible(text[:width])!r}")
    return taken


# Its increments


def _without_remarks(keys: Keys, cons: Group) -> tuple[Group, list[int]]:
    """The group without the rows that give no increment, and the lines of those."""
    names = ("CONS_INCN", "CONS_INCF", "CONS_INCE", *map(str.upper, keys.get("columns", {}).values()))
    remarks = {row.line for row in cons.sheet.rows if not any(cons.text(row, name) for name in names)}
    rows = [row for row in cons.sheet.rows if row.line not in remarks]
    return cons._replace(sheet=replace(cons.sheet, rows=rows)), sorted(remarks)


def _in_order(keys: Keys, cons: Group, rows: list[Row]) -> list[Row]:
    """In the order of CONS_INCN."""
    numbered: dict[tuple[float, str], Row] = {}
    for row in rows:
        order = increment_order(cons.text(row, "CONS_INCN"))
        if order is None or order in numbered:
            cause = f"is that of line {numbered[order].line} too" if order else "is no number such as 3 or 3a"
            advice = "so the order of the increments is unknown; number them in the order of the test"
            raise cons.sheet.error(f"CONS_INCN {cause}, {advice}", row.line)
        numbered[order] = row
    rows = [numbered[order] for order in sorted(numbered)]
    if gaps := [b for a, b in pairwise([0, *sorted(count for count, _ in numbered)]) if b - a > 1]:
        where = f"before increment {gaps[0]:g}"
        keys.warn("readings", f"CONS_INCN has {counted(len(gaps), 'gap')}, as {where}: rows may be missing")
    if any(letter for _, letter in numbered):
        listed = ", ".join(cons.text(row, "CONS_INCN") for row in rows)
        keys.warn("readings", f"CONS_INCN has letters; the increments are taken in the order {listed}")
    return rows


def _read_increments(keys: Keys, cons: Group, rows: list[Row], file: str) -> Columns:
    given = keys.get("columns", {})
    movement = {} if given.keys() - {"pressure", "time"} else {"void_ratio": "CONS_INCE"}
    keys["columns"] = {"pressure": "CONS_INCF", **movement, **given}
    for name in keys["columns"].values():
        if name not in cons.headings and name not in given.values():
            raise cons.sheet.error(f"the group CONS has no {name}", cons.sheet.line)
    name = keys["columns"].get("void_ratio", "").upper()
    from_starts = name == "CONS_IVR" and name in cons.headings
    columns = read_columns(
        keys, replace(cons.sheet, rows=_with_next_start(cons, rows) if from_starts else rows), file
    )
    columns.record.columns.append(ColumnTaken("CONS_INCN", "order", ""))
    columns.record.columns_not_taken[:] = [n for n in columns.record.columns_not_taken if n != "CONS_INCN"]
    if name not in ("CONS_INCE", "CONS_IVR"):
        return columns

    _warn_of_jump(keys, cons, rows, from_starts=from_starts)
    column = columns.movement
    more_decimals = _decimals(cons, rows[1:], "CONS_IVR") - _decimals(cons, rows, "CONS_INCE")
    if more_decimals > 0 and from_starts:
        column = column._replace(coarser={rows[-1].line: column.last_digit * 10**more_decimals})
    elif more_decimals > 0 and all(cons.text(row, "CONS_IVR") for row in rows[1:]):
        keys["columns"] = given  # so that the line has no entry that the user need not type
        column = column._replace(finer=line_to_add(keys, cons.sheet, "void_ratio", cons.headings["CONS_IVR"]))
    _warn_of_coarseness(keys, column)
    return columns._replace(movement=column)


def _with_next_start(cons: Group, rows: list[Row]) -> list[Row]:
    """Make CONS_IVR the void ratio at each increment's end: the next one's, and CONS_INCE for the last."""
    place = cons.headings["CONS_IVR"].place
    ends = [*(row.cells[place] for row in rows[1:]), cons.text(rows[-1], "CONS_INCE")]
    return [
        Row(row.line, [*row.cells[:place], end, *row.cells[place + 1 :]])
        for row, end in zip(rows, ends, strict=True)
    ]


def _decimals(cons: Group, rows: list[Row], name: str) -> int:
    """The most that any of these rows has, since a spreadsheet drops the zeros at the end of a number."""
    return max((len(cons.text(row, name).partition(".")[2]) for row in rows), default=0)


def _warn_of_coarseness(keys: Keys, column: Column) -> None:
    known = [0, *(value for value in column.values if value is not None)]
    if (change := max(known) - min(known)) and column.last_digit > _COARSE * change:
        cause = (
            f"the last digit of {column.heading.name} is {100 * column.last_digit / change:.0f} % of the "
            "test's whole change of void ratio, so the indices and the preconsolidation pressure are rough"
        )
        if column.finer:
            cause += f"; {column.finer} takes the finer start of each next increment"
        keys.warn("readings", cause)


def _warn_of_jump(keys: Keys, cons: Group, rows: list[Row], *, from_starts: bool) -> None:
    """Warn of the first increment that does not end where the next one starts."""
    rounding = 10.0 ** -min(_decimals(cons, rows, name) for name in ("CONS_INCE", "CONS_IVR"))
    for before, row in pairwise(rows):
        end, start = number(cons.text(before, "CONS_INCE")), number(cons.text(row, "CONS_IVR"))
        if end is not None and start is not None and abs(end - start) > 1.01 * rounding:
            taken = "is not taken, since" if from_starts else "is taken, but"
            cause = f"{end:g} {taken} the next increment starts from a CONS_IVR of {start:g}"
            _warn_at(keys, cons, before, "CONS_INCE", cause)
            return

"""What the two programs' listings echo alike."""

from collections.abc import Callable
from types import ModuleType
from typing import Any

from ...engine.echo import Echoed, Pages, Row, Value, gap
from ...fortran.layout import Layout
from ..cards import SUCTION_CURVE, SWELL_CURVE
from ..listing import ALL_STEPS, INTEGERS, NO_STEPS, PAGE, PROBLEM

Problem = dict[str, Any]


def names(layout: Layout) -> str:
    return " ".join(field.name for field in layout.fields)


def headings(listing: ModuleType) -> tuple[str, ...]:
    """Those that both programs have. `listing` is either's own, which has them under the same names."""
    return (
        *(PAGE, listing.BANNER, PROBLEM, listing.TABLE1, listing.TABLE2_TITLE, listing.TABLE2),
        *(listing.TABLE3_TITLE, listing.TABLE4_TITLE, *listing.SPACING.curves, listing.LOCATION_HEADS),
        *(listing.TABLE5_TITLE, listing.TABLE6_TITLE, listing.TABLE8A_TITLE, listing.TABLE8B_TITLE),
        *(ALL_STEPS, NO_STEPS, listing.TABLE9_TITLE, listing.STEP, listing.START_HEADS, listing.END_HEADS),
    )


def job(
    pages: Pages, listing: ModuleType, tables: Callable[[Pages], Problem], condition: tuple[str, str]
) -> Echoed:
    """`tables` reads a problem as far as Table 7; `condition` is the FORMAT and the names of Table 9."""
    parts, problems = pages.split(listing.BANNER) or [pages], []
    ITIME = None
    for part in parts:
        problem = dict(zip(("NPROB", "AN2"), part.texts(PROBLEM), strict=True)) | tables(part)
        ITIME = problem["ITIME"].value if "ITIME" in problem else ITIME
        problems.append(problem | _tables_8_and_9(part, listing, condition, ITIME))
    return Echoed({"AN1": parts[0].texts(listing.BANNER), "problem": problems}, {})


def is_held(problem: Problem, table: int) -> bool:
    return bool(problem[f"KEEP{table}"].value)


def cards(pages: Pages, problem: Problem, table: int, format: str, layout: Layout) -> Problem:
    """Table 3, 5 or 6, from the lines under its title. Only a held table may have no cards."""
    rows = pages.rows(format, names(layout))
    if isinstance(rows, Value) and is_held(problem, table) and not problem[f"NCD{table}"].value:
        return {}
    return {f"table{table}": rows}


def table4(pages: Pages, problem: Problem, listing: ModuleType, location: str) -> Problem:
    if is_held(problem, 4):
        return {}
    suction, swell = listing.SPACING.curves
    count = max(pages.count(suction), pages.count(swell), 1)
    soils = [
        pages.values(suction, f"_ {names(SUCTION_CURVE)}", number, count)
        | pages.values(swell, f"_ {names(SWELL_CURVE)}", number, count)
        for number in range(count)
    ]
    return {"soil": soils, "locations": pages.under(listing.LOCATION_HEADS).rows(INTEGERS, location)}


def _tables_8_and_9(
    pages: Pages, listing: ModuleType, condition: tuple[str, str], ITIME: int | None
) -> Problem:
    schedules = pages.split(listing.TABLE6_TITLE, listing.TABLE8A_TITLE, listing.TABLE8B_TITLE)
    table8a = _schedule(schedules, listing.TABLE8A_TITLE, "KEY")
    table8b = _schedule(schedules, listing.TABLE8B_TITLE, "KEYB")
    table9: list[dict[str, list[Row] | Value]] = [
        {"conditions": part.under(listing.TABLE9_TITLE).rows(*condition)}
        for part in pages.split(listing.TABLE9_TITLE)
    ]
    if (wanted := _changes(table8a, ITIME or 0)) > len(table9):
        table9.append(
            {"conditions": gap(f"Table 8A asks for {wanted} of these, and {len(table9)} were found")}
        )
    return {"table8a": table8a, "table8b": table8b, **({"table9": table9} if table9 else {})}


def _schedule(parts: list[Pages], title: str, switch: str) -> Problem:
    """Each of `parts` begins at a table's title, so that an ALL or a NONE belongs to one table."""
    for part in parts:
        if part.count(title):
            if not isinstance(steps := part.under(title).numbers(INTEGERS), Value):
                return {switch: 1, "KT": steps}
            for KEY, word in ((2, ALL_STEPS), (3, NO_STEPS)):
                if part.count(word):
                    return {switch: KEY}
    return {switch: gap("neither ALL, NONE nor a list of steps was found")}


def _changes(table8a: Problem, ITIME: int) -> int:
    """How many times Table 9 is read, at the least."""
    if table8a["KEY"] == 2:
        return ITIME - 1
    return sum(1 < (step.value or 0) <= ITIME for step in table8a.get("KT", ()))

"""The lettering round the graphs: the specimen block and the summary tables, on the original's rules."""

import math
from itertools import pairwise

from .room import Box
from .sheet import Sheet
from .stress import field_line
from .tape import Specimen

_BLOCK, _TABLE = 7.5, 8.0  # points


def figures(value: float, count: int, most_decimals: int = 4) -> str:
    """REALNO's free point: so many digits, but no more decimals than TAPE1 has."""
    whole = len(f"{abs(value):.{count - 1}f}".partition(".")[0].lstrip("0"))
    return fixed(value, min(max(count - whole, 0), most_decimals))


def fixed(value: float, decimals: int) -> str:
    """A number that TAPE1 lost shows as asterisks, and one too long for any table with an exponent."""
    if not math.isfinite(value):
        return "****"
    return f"{value:z.{decimals}f}" if abs(value) < 1e7 else f"{value:.3E}"


def specimen_block(sheet: Sheet, test: Specimen, left: float, bottom: float) -> None:
    """IDEN: three lines of entries, each on its rule."""
    sample, kind = test.sample, test.kind
    size = f"{fixed(sample.CH, 2)} x {fixed(sample.CD, 2)} in."
    depth = "-".join(filter(None, (sample.DEP.strip(), sample.DEPTH.strip())))
    entries = (  # line, label, where it starts, value, where its rule ends
        (2, "SAMPLE No.", 0.0, sample.SAMP, 1.75),
        (2, "SPECIMEN No.", 1.95, sample.NSP, 3.3),
        (2, "SPECIMEN SIZE", 3.5, size, 5.6),
        (1, "CLASSIFICATION SYMBOL", 1.0, sample.CLASS, 3.0),
        (1, "DEPTH", 3.15, depth, 4.5),
        (1, "HOLE No.", 4.65, sample.DH, 6.2),
        (0, "SHRINKAGE LIMIT", 0.0, kind.SL, 1.45),
        (0, "LIQUID LIMIT", 1.65, kind.LL, 2.85),
        (0, "PLASTICITY INDEX", 3.05, kind.PI, 4.5),
        (0, "Figure", 5.3, "", 6.2),
    )
    sheet.text(left, bottom + 0.15, sample.SPTYPE, _BLOCK, within=0.9)
    for line, label, start, value, end in entries:
        y = bottom + 0.15 * line
        start += sheet.text(left + start, y, label, _BLOCK) + 0.06
        sheet.text(left + (start + end) / 2, y, value, _BLOCK, "center", within=end - start)
        sheet.rule((left + start, y - 0.025), (left + end, y - 0.025), weight=0.4)


def _table(
    sheet: Sheet, across: list[float], down: list[float], rows: list[list[str]], size: float = _TABLE
) -> None:
    """Ruled cells between these lines, from the top left."""
    for x in across:
        sheet.rule((x, down[0]), (x, down[-1]))
    for y in down:
        sheet.rule((across[0], y), (across[-1], y))
    for (top, bottom), row in zip(pairwise(down), rows, strict=True):
        for (left, right), text in zip(pairwise(across), row, strict=True):
            sheet.caption(Box(left + 0.02, bottom, right - left - 0.04, top - bottom), text, size)


def summary_table(sheet: Sheet, test: Specimen) -> None:
    """The cover sheet's, above its upper graph."""
    DDI, DDML, WI, CMLM, DSI, DSML, _ = test.phases.values
    DSML = min(DSML, 100.0)
    XPOS = (5 - (5.7514 if test.stress else 3.6258)) / 2
    across = [XPOS + x for x in (0, 2.0773, 2.85155, 3.6258)]
    rows = [
        ["VOID RATIO", figures(test.expanded.VRI, 4), figures(test.cycles.VRMIN, 4, most_decimals=3)],
        ["DRY DENSITY - lb/ft³", figures(DDI, 4), figures(DDML, 4)],
        ["WATER CONTENT", f"{figures(WI, 3)} %", f"{figures(CMLM, 3)} %"],
        ["DEGREE of SATURATION", f"{figures(DSI, 3)} %", f"{figures(DSML, 3)} %"],
    ]
    _table(sheet, across, [4.84, 4.68, 4.52, 4.36, 4.1], rows)
    _table(sheet, across[1::2], [5.1, 4.96], [["PRESSURES"]])
    _table(sheet, across[1:], [4.96, 4.84], [["INITIAL", "MAXIMUM"]], 6.5)
    if test.stress:
        across = [XPOS + x for x in (3.6258, 4.6886, 5.7514)]
        pressures = field_line(test.stress).PRECON, test.stress.casagrande.PCMIN
        rows = [["PROBABLE", "MINIMUM"], [f"{fixed(pressure, 1)} lb/in²" for pressure in pressures]]
        _table(sheet, across[::2], [5.1, 4.84], [["PRECONSOLIDATION PRESSURES"]])
        _table(sheet, across, [4.84, 4.68, 4.52], rows)


def swell_table(sheet: Sheet, test: Specimen) -> None:
    """EXUPPT's."""
    phases, expanded, PMAX = test.phases, test.expanded, fixed(test.cycles.PMAX, 1)
    across = [0.2984, 2.2764, 3.3792, 4.5016]
    rows = [
        ["DRY DENSITY - lb/ft³", fixed(phases.DDI, 1), fixed(expanded.DDEXP, 1)],
        ["WATER CONTENT - %", fixed(phases.WI, 1), fixed(expanded.WEXP, 1)],
        ["DEGREE of SATURATION - %", figures(phases.DSI, 3), figures(expanded.DSEXP, 3)],
    ]
    if test.kind.ITYPE == 2:
        results = [
            [f"MAXIMUM VERTICAL EXPANSION = {fixed(test.cycles.AMIN, 2)} %"],
            [f"PRESSURE TO COMPRESS SPEC. = {PMAX} lb/in²"],
        ]
    else:
        results = [
            [f"EXPANSION WHEN PRESSURE RELEASED = {fixed(test.loads[-1].CONM, 2)} %"],
            [f"MAXIMUM UPLIFT PRESSURE = {PMAX} lb/in²"],
        ]
    _table(sheet, across[1:], [8.6045, 8.3245], [["INITIAL", "EXPANDED"]], 9)
    _table(sheet, across, [8.3245, 8.1445, 7.9645, 7.65], rows, 9)
    _table(sheet, across[::3], [7.65, 7.47, 7.29], results, 9)

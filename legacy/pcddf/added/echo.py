"""What PCDDF's listing shows of its deck: the soils, the climate, the base and the first lift's mesh."""

from dataclasses import replace
from typing import Any

from ...engine.echo import Echo, Echoed, Pages, Row, Value, gap, gaps, worked_out
from ...fortran.faults import DeckError
from .. import listing

_DU0_ROUNDING = 0.0005
_IN_FILL, _IN_FOUNDATION = (
    tuple(format.format(when=when) for when in ("INITIAL", "CURRENT"))
    for format in (listing.IN_FILL, listing.IN_FOUNDATION)
)
_INTRO = (listing.FILL_TITLE, listing.FILL_HEADS, listing.CLIMATE_TITLE, listing.CALCULATION_HEADS)
_SEEN = "from the tables that are there"
_CUT = "the end of this table was not found; take this row out if there are no more points"
_NPT = "no later print was found: it is 3, unless the listing is cut short"
_IMPLY = "not printed; if it was 1, take out NBDIV, NBDIV1 and TAU, which the program then chose"


def _read(pages: Pages) -> Echoed:
    if (runs := pages.count(listing.PROBLEM) + pages.count(listing.CONTINUATION)) > 1:
        raise DeckError(
            f"this holds {runs} runs of PCDDF, whose deck is one run; give each a file of its own"
        )
    if not pages.count(listing.CONTINUATION):
        return Echoed(_new_problem(pages), {})
    shown, prints = _prints(pages)
    problem = {**pages.values(listing.CONTINUATION, "NPROB"), "NDATA1": 2}
    return Echoed({**problem, **gaps("NDATA2 AHDF ATDS NMS"), "NNSC": shown, "prints": prints}, {})


def _new_problem(pages: Pages) -> dict[str, Any]:
    shown, prints = _prints(pages)
    NPT = 1 if any(map(pages.count, _INTRO)) else 2
    has_bed = any(map(pages.count, (listing.FOUNDATION_TITLE, listing.FOUNDATION_HEADS, *_IN_FOUNDATION)))
    deck: dict[str, Any] = {
        **pages.values(listing.PROBLEM, "NPROB"),
        "NDATA1": 1,
        "NPT": Value(NPT, _SEEN) if pages.count(_IN_FILL[1]) else gap(_NPT),
        "NBL": Value(1 if has_bed else 2, _SEEN),
        **_soil(pages.under(listing.FILL_HEADS), listing.FILL, "HDF GSDF E00 SL DL", "fill", "ES RS RK"),
        **_calculation(pages.under(listing.CALCULATION_HEADS)),
        "IMPLY": gap(_IMPLY),
        "NBDIV": _cells(pages, _IN_FILL[0]),
        "prints": prints,
        "NSC": shown,
        "climate": pages.under(listing.CLIMATE_TITLE).rows(listing.MONTH, "_ RF PEP"),
        **gaps("NDATA2 GW XEL TPM DREFF TDS MS CE SAT H2"),
    }
    if has_bed:
        layer = pages.under(listing.FOUNDATION_HEADS)
        deck |= _soil(layer, listing.FOUNDATION, "HBL GSBL", "foundation", "ES1 RS1 RK1")
        deck["NBDIV1"] = _cells(pages, _IN_FOUNDATION[0])
    if isinstance(deck["fill"], list) and not pages.count(listing.CLIMATE_TITLE):
        deck["fill"].append(dict.fromkeys(("ES", "RS", "RK"), gap(_CUT)))
    return deck


def _soil(pages: Pages, format: str, names: str, key: str, curves: str) -> dict[str, Any]:
    """The layer's own line, and the points that follow it."""
    layer, points = pages.row(format, names)
    return {**layer, key: points.rows(listing.POINT, f"# {curves} _ _ _ _")}


def _calculation(pages: Pages) -> Row:
    row, _ = pages.row(listing.CALCULATION, "TAU E0 ZK0 DU0")
    Z, E0 = row["DU0"], row["E0"].value
    if Z.value and E0 is not None:  # it is printed as a height of solids
        volume = 1.0 + (E0 or 0.0)
        row["DU0"] = worked_out(Z.value * volume, _DU0_ROUNDING * abs(volume), f"Z (1 + E0) in line {Z.line}")
    elif Z.value is not None:
        row["DU0"] = gap(f"it is Z (1 + E0), and Z is {Z.printed} in line {Z.line}")
    return row


def _layers(pages: Pages, title: str) -> list[Pages]:
    """The prints of one layer that have this title."""
    return [layer for layer in pages.split(*_IN_FILL, *_IN_FOUNDATION) if layer.count(title)]


def _cells(pages: Pages, title: str) -> Value:
    """From the nodes of a layer's first table."""
    for layer in _layers(pages, title):
        nodes = layer.under(listing.VOID_HEADS).rows(listing.ROW, "_ _ _ _ _ _")
        if not isinstance(nodes, Value) and layer.count(listing.TIME):
            return Value(len(nodes) - 1, "counted in the initial table")
    return gap("no whole table of the initial nodes was found")


def _prints(pages: Pages) -> tuple[Value, list[Row] | Value]:
    """Which tables the first print has, and the lines j."""
    fills = _layers(pages, _IN_FILL[1])
    shown = [*map(_tables_shown, fills), gap()]
    prints = [
        {"PRINT": _print_time(fill), **gaps("AHDF ATDS NMS"), "NNSC": NNSC}
        for fill, NNSC in zip(fills, shown[1:], strict=True)
    ]
    return shown[0], prints or gap("no print was found")


def _tables_shown(fill: Pages) -> Value:
    if fill.count(listing.STRESS_TITLE):
        return Value(1, _SEEN)
    if not fill.count(listing.TIME):
        return gap("the end of that print was not found")
    return Value(2 if fill.count(listing.VOID_HEADS) else 3, _SEEN)


def _print_time(fill: Pages) -> Value:
    TIME = fill.values(listing.TIME, "TIME _")["TIME"]
    if TIME.value is None:
        return TIME
    return replace(
        TIME, value=None, note=f"up to a step before {TIME.value or 0:g}, the TIME of line {TIME.line}"
    )


ECHO = Echo(
    (
        *(listing.TITLE, listing.PROBLEM, listing.CONTINUATION, listing.FOUNDATION_TITLE),
        *(listing.FOUNDATION_HEADS, *_INTRO, listing.CALCULATION_TITLE, *_IN_FILL, *_IN_FOUNDATION),
        *(listing.VOID_HEADS, listing.STRESS_TITLE, listing.TIME, listing.SETTLEMENT, listing.SURFACE),
    ),
    _read,
)

"""GCHPIP7's deck, from its listing."""

from ...engine.echo import Echo, Echoed, Pages, Value, gap
from ...lytton.added import echo as common
from .. import cards, listing


def _tables(pages: Pages) -> common.Problem:
    problem: common.Problem = pages.values(listing.TABLE1, common.names(cards.TABLE1))
    if not common.is_held(problem, 2):
        problem |= pages.values(listing.TABLE2, "MX HX MY HY ITIME HT ITMAX RO EPS")
    problem |= pages.values(listing.MONITORS, common.names(cards.TABLE2B))
    flows = [IN1 for IN1, words in ((1, listing.TRANSIENT), (2, listing.STEADY)) if pages.count(words)]
    problem["IN1"] = flows[0] if len(flows) == 1 else gap("the kind of flow was not found")
    for table, title, layout in (
        (3, listing.TABLE3_TITLE, cards.TABLE3),
        (5, listing.TABLE5_TITLE, cards.TABLE5),
        (6, listing.TABLE6_TITLE, cards.TABLE6),
    ):
        problem |= common.cards(pages.under(title), problem, table, layout.format, layout)
    problem |= common.table4(pages, problem, listing, "KAT IN1 JN1 IN2 JN2")
    if common.is_held(problem, 7) and not problem["NCD7"].value:
        return problem
    return problem | _valves(pages.under(listing.TABLE7_TITLE))


def _valves(pages: Pages) -> common.Problem:
    """The shorter list is printed with zeros to the length of the longer."""
    rows = pages.rows(listing.SETTING, "# VX VY")
    if isinstance(rows, Value):
        return {"VX": rows, "VY": rows}
    valves = {name: [row[name] for row in rows] for name in ("VX", "VY")}
    if len(padded := [values for values in valves.values() if values[-1].value == 0]) == 1:
        while len(padded[0]) > 1 and padded[0][-1].value == 0:
            padded[0].pop()
    # With a count of 0, one valve is still read and printed, but no iteration is preset.
    counts = {
        count: Value(1, "0 is printed alike", rival=0)
        for count, name in (("IX", "VX"), ("IY", "VY"))
        if len(valves[name]) == 1
    }
    return {**valves, **counts}


def _read(pages: Pages) -> Echoed:
    return common.job(pages, listing, _tables, (cards.TABLE6.format, common.names(cards.TABLE6)))


_OWN = (listing.MONITORS, listing.TRANSIENT, listing.STEADY, listing.TABLE7_TITLE, listing.MONITOR_HEADS)

ECHO = Echo((*common.headings(listing), *_OWN), _read, alternatives=({"arithmetic": "exact"},))

"""SWELL1's deck, from its listing."""

from dataclasses import replace

from ...engine.echo import Echo, Echoed, Pages
from ...lytton.added import echo as common
from .. import cards, listing


def _tables(pages: Pages) -> common.Problem:
    problem: common.Problem = pages.values(listing.TABLE1, common.names(cards.TABLE1))
    if not common.is_held(problem, 2):
        problem |= pages.values(listing.TABLE2, "MX HX ITIME HT RO")
    return (
        problem
        | common.cards(pages.under(listing.TABLE3_TITLE), problem, 3, listing.PERMEABILITY, cards.TABLE3)
        | common.table4(pages, problem, listing, "KAT IN1 IN2")
        | common.cards(pages.under(listing.TABLE5_TITLE), problem, 5, listing.INITIAL, cards.TABLE5)
        | common.cards(pages.under(listing.TABLE6_TITLE), problem, 6, listing.CONDITION, cards.TABLE6)
    )


def _read(pages: Pages) -> Echoed:
    echoed = common.job(pages, listing, _tables, (listing.CONDITION, common.names(cards.TABLE6)))
    for problem in echoed.deck["problem"]:
        for rows in (problem.get("table6"), *(change["conditions"] for change in problem.get("table9", ()))):
            for row in rows if isinstance(rows, list) else ():
                if row["KASE"].value in (4, 5) and row["H1"].value is not None:
                    row["H1"] = replace(
                        row["H1"], note="printed with no decimals, so this is hardly the card's"
                    )
    return echoed


ECHO = Echo((*common.headings(listing), listing.TABLE10_TITLE), _read)

"""Reading and checking a YONG deck: the stack of problems, and the cards of methods 3 and 4."""

import numpy as np

from ..engine.limits import Budget
from ..engine.options import Options
from ..fortran.cards import CardReader
from . import cards as layouts
from .checks import check_rising, entries, read_times, values
from .laws import ErrorFunction
from .problems import Data, Deck, Flow, Plates, Problem, Radial, Strain
from .read_flow import Earlier, read_flow
from .read_measured import read_measured


def read(cards: CardReader, options: Options) -> Deck:
    deck = Deck(cards.read(layouts.TITLE).TITLE, [])
    budget, earlier = Budget(), None
    heading = cards.read(layouts.PROBLEM)
    if heading.blank("NPROB"):
        heading.error(
            "NPROB", "blank, which ends the job before its first problem; one title card comes first"
        )
    while not heading.blank("NPROB"):
        name, METHOD = heading.NPROB.strip(), cards.read(layouts.METHOD).METHOD
        data: Data | None
        with np.errstate(all="ignore"):
            if METHOD == 1:
                data, table = read_measured(cards, budget)
                earlier = Earlier(name, table)
            elif METHOD == 2:
                data = read_flow(cards, budget, earlier)
            elif METHOD == 3:
                reader = _read_strain if cards.read(layouts.SWELLING).KSWELL == 1 else _read_radial
                data = reader(cards, budget)
            else:
                data = _read_plates(cards, budget)
        if isinstance(data, Flow):
            cards.sizes.append(
                f"Problem {name} has {data.switches.MX + 1:,} stations and {sum(data.steps):,} time steps, "
                "set by HT and the last output time."
            )
        if data:
            deck.problems.append(Problem(name, heading.DESCR.strip(), data))
        heading = cards.read(layouts.PROBLEM, blank_at_end=True)
    if not heading.blank("DESCR"):
        heading.warn("NPROB", "blank, which ends the job, though the card has other text")
    if not any(isinstance(problem.data, Flow) for problem in deck.problems):
        cards.sizes.append("The job takes no time steps: only method 2 does.")
    return deck


def _read_strain(cards: CardReader, budget: Budget) -> Strain:
    stations = cards.read(layouts.STATIONS)
    if not budget.allows(stations, "NOUT", lines=stations.NOUT * (max(stations.MX, 0) + 6)):
        cards.stop()
    card = cards.read(layouts.STRAIN)
    return Strain(
        stations, ErrorFunction(card.V0, card.DS), values(read_times(cards, stations.NOUT)).tolist()
    )


def _read_radial(cards: CardReader, budget: Budget) -> Radial:
    gauge = cards.read(layouts.GAUGE)
    NPT = gauge.NPT
    if gauge.NFIRST and not 2 <= gauge.NFIRST <= NPT - 2:
        gauge.error("NFIRST", f"must be 0, or from 2 to {NPT - 2}: each stage needs two readings")
    if not budget.allows(gauge, "NPT", work=0 if gauge.NFIRST else NPT * NPT, lines=NPT):
        cards.stop()
    readings = cards.read_many(layouts.READING, NPT)
    TIME = entries(readings, "TIME")
    check_rising([*entries([gauge], "T1"), *TIME])
    return Radial(gauge, values(TIME), values(entries(readings, "ER")))


def _read_plates(cards: CardReader, budget: Budget) -> Plates:
    counts = cards.read(layouts.PLATES)
    if not budget.allows(counts, "NOUT", lines=counts.NPLATE * (counts.NOUT + 10)):
        cards.stop()
    soil = cards.read(layouts.SOIL)
    if soil.H0 + soil.HC <= 0:
        soil.error("HC", "H0 + HC must be above 0, or no water enters")
    plates = cards.read_many(layouts.PLATE, counts.NPLATE)
    return Plates(soil, plates, values(read_times(cards, counts.NOUT)).tolist())

"""Reading and checking TAPE1, which is CONPLOT's only input."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..engine.limits import beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.faults import visible
from ..fortran.numerals import REAL, real_value
from . import cards as layouts
from .added.deck_checks import OUT_OF_STEP, read_record, read_spacer
from .tape import (
    FEWEST_READINGS,
    Load,
    Polynomial,
    Specimen,
    StressAnalysis,
    TimeAnalysis,
    Trace,
    joined,
    same_pressure,
)

TESTS = 500  # on one tape; each is up to seven frames

# original: CONPLOT


def read(cards: CardReader, options: Options) -> list[Specimen]:
    tests = [_specimen(cards)]
    while not cards.exhausted:
        if len(tests) == TESTS:
            cards.read(layouts.SAMPLE).report(f"this starts test {TESTS + 1}; the limit is {TESTS} to a file")
            cards.stop()
        tests.append(_specimen(cards))
    cards.sizes.append(f"tests to draw: {len(tests)}, each on up to seven frames")
    return [replace(test, skip_empty=options["skip_empty"]) for test in tests]


def _specimen(cards: CardReader) -> Specimen:
    fixes, NPTS = _heading(cards)
    # [26-31] read the sample
    sample = read_record(cards, layouts.SAMPLE)
    kind = read_record(cards, layouts.KIND)
    # [32-41] read the loads and their readings
    loads = [_load(cards, J, M) for J, M in enumerate(_counts(cards), 1)]
    # [42-46] read the phase relations and the load cycles
    phases = read_record(cards, layouts.PHASES)
    expanded = read_record(cards, layouts.EXPANDED)
    cycles = read_record(cards, layouts.CYCLES)
    if cycles.NN > len(loads):
        cycles.error("NN", f"there is no load {cycles.NN}: the test has {len(loads)}")
        cards.stop()
    if cycles.CHSTOP == 2 and not fixes:
        cycles.error("CHSTOP", "must be 0 or 1, unless the test has the heading of a corrected run")
        cards.stop()
    if kind.ITYPE or cycles.CHSTOP == 1:
        return Specimen(sample, kind, loads, phases, expanded, cycles, None, [], fixes)
    stress = None if cycles.CHSTOP else _stress(cards)
    if not all(math.isfinite(load.P) for load in loads):
        cards.stop()  # the pressures decide which time analyses follow
    times = [_time(cards, loads, J, NPTS) for J in _analysed(loads, cycles.NN)]
    return Specimen(sample, kind, loads, phases, expanded, cycles, stress, times, fixes)


def _heading(cards: CardReader) -> tuple[tuple[str, ...], int]:
    """The corrections that CON1D made to this test, and NPTS."""
    text = cards.peek()
    if not text.startswith(layouts.CORRECTED_TAG) or text[27:72].strip():  # a sample's record is longer
        return (), 0
    card = read_record(cards, layouts.CORRECTED)
    return tuple(visible(read_record(cards, layouts.FIX).FIX).strip() for _ in range(card.NFIX)), card.NPTS


def _counts(cards: CardReader) -> list[int]:
    """MM, by FORMAT (I3/30I3/21I3)."""
    count = read_record(cards, layouts.COUNT)
    beyond_original(count, "N", count.N, 50, "loads")
    MM = cards.read_list(layouts.COUNTS, count.N)
    if count.N == 30:
        read_spacer(cards)
    for M, card, name in MM:
        beyond_original(card, name, M, 50, "readings")
    return [item.value for item in MM]


def _load(cards: CardReader, J: int, M: int) -> Load:
    card = read_record(cards, layouts.LOAD, f"load {J}")
    readings = [read_record(cards, layouts.READING, f"{I} of {M}, load {J}").values for I in range(1, M + 1)]
    ELAPSE, CONSOL = np.array(readings, dtype=float).T
    return Load(J, card.P, card.CONM, card.VR, ELAPSE, CONSOL)


def _stress(cards: CardReader) -> StressAnalysis:
    # [88-97] read the stress analysis
    degree = read_record(cards, layouts.DEGREE)
    curvature = read_record(cards, layouts.CURVATURE)
    casagrande = read_record(cards, layouts.CASAGRANDE)
    rebound = read_record(cards, layouts.REBOUND)
    curve = Polynomial(_coefficients(cards, 12))
    read_spacer(cards)
    virgin = read_record(cards, layouts.VIRGIN)
    schmertmann = read_record(cards, layouts.SCHMERTMANN)
    if curvature.CHK == 1 and schmertmann.IMAX == 2:
        schmertmann.error("IMAX", "must be 1 when CHK is 1: there is only one preconsolidation pressure")
    return StressAnalysis(degree, curvature, casagrande, rebound, curve, virgin, schmertmann)


def _coefficients(cards: CardReader, count: int) -> tuple[float, ...]:
    pairs = (
        read_record(cards, layouts.COEFFICIENTS, f"{n + 1} and {n + 2} of {count}")
        for n in range(0, count, 2)
    )
    return tuple(value for pair in pairs for value in pair.values)


def _analysed(loads: list[Load], NN: int) -> Iterator[int]:
    """The loads that have a time analysis: those of the first loading but the seating load."""
    # [301-313] which loads have a time analysis
    for J in range(1, NN + 1):
        curve = joined(loads, J)
        starts = len(curve) == 2 if J == 1 else not same_pressure(loads[J - 1].P, loads[J - 2].P)
        if starts and sum(len(load.ELAPSE) for load in curve) >= FEWEST_READINGS:
            yield J


def _time(cards: CardReader, loads: list[Load], J: int, NPTS: int) -> TimeAnalysis:
    whole: Polynomial | Trace
    if NPTS:
        _pressure(cards, loads[J - 1])
        points = [
            read_record(cards, layouts.POINT, f"{I + 1} of {NPTS}, load {J}").values for I in range(NPTS)
        ]
        first, last, NC, whole = None, None, 1, Trace(*np.array(points, dtype=float).T)
    else:
        # [320-327] read the two cubics
        first, last = _cubic(cards, loads[J - 1]), _cubic(cards, loads[J - 1])
        # [340-343] read the whole curve
        NC = read_record(cards, layouts.ORDER, f"load {J}").NC
        whole = Polynomial(_coefficients(cards, 12), *read_record(cards, layouts.SPAN).values)
    # [355-362] read the tangents, if CON1D found them
    if J < len(loads) and _is_pressure_of(loads[J], cards.peek()):
        return TimeAnalysis(J, first, last, NC, whole, math.nan, None)  # the original's NOGO
    YCPTND = read_record(cards, layouts.END_TANGENT, f"load {J}").YCPTND
    inflection = read_record(cards, layouts.INFLECTION, f"load {J}")
    if inflection.SLOEND == layouts.NO_INFLECTION:
        return TimeAnalysis(J, first, last, NC, whole, math.nan, None)
    return TimeAnalysis(J, first, last, NC, whole, YCPTND, inflection)


def _pressure(cards: CardReader, load: Load) -> None:
    card = read_record(cards, layouts.PRESSURE, f"load {load.J}")
    if abs(card.P - load.P) > 0.001:
        card.error("P", f"expected the analysis of load {load.J}, at {load.P:g} psi; {OUT_OF_STEP}")
        cards.stop()


def _cubic(cards: CardReader, load: Load) -> Polynomial:
    _pressure(cards, load)
    return Polynomial(_coefficients(cards, 4), *read_record(cards, layouts.SPAN).values)


def _is_pressure_of(load: Load, text: str) -> bool:
    """Whether a record opens the analysis of this load. YCPTND, which may equal it, is two columns wider."""
    number = text[:7].strip()
    return text[7:9].isspace() and bool(REAL.fullmatch(number)) and same_pressure(real_value(number), load.P)

"""Checking a test before the run. What its analyses will need is known only after its data reduction."""

from collections.abc import Iterator

from ...engine.findings import Fixes
from ...engine.limits import beyond_original
from ...engine.options import Options
from ...engine.units import Units
from ...fortran.faults import Fault
from ...fortran.layout import Rule, between
from ...fortran.record import Record
from .. import cycles as loading
from ..cards import END_OF_LOAD, READING
from ..common import CONSOLIDATION, Common, Test
from ..control import HIGHEST_DEGREE, Control
from ..cycles import FEWEST_READINGS, Curve, Cycles
from ..defects import SPECIMEN_TYPE, TIME_CURVE
from ..reduction import Reduction, initial_height, reduce
from .dial import check_dial, check_order
from .exact import ARITHMETICS, EXACT
from .wording import Words, tell_once

_WAY_OUT = "--iout 0 or 3 reduces the data without the analyses"
_VOID_RATIO = between(0.1, 30)  # from a dense till to a fibrous peat
_SATURATION = between(3, 150)  # percent; a specific gravity that was only assumed can give 130
_WIDEST_RANGE = 2000  # of the top load to the overburden


def check_specimen(w: Words, test: Test) -> None:
    """The sizes and weights by which the data reduction divides."""
    seating, weights = test.seating, test.weights
    if test.ISPTY not in (1, 2):
        SPECIMEN_TYPE.at(test.sample, "ITYPE")
    if seating.good() and test.apparatus.good() and (HI := initial_height(test, EXACT)) <= 0:
        seating.error("DR3", f"with CH and DR2 it makes the specimen's height {w.units.show(HI, 'in')}")
    if seating.WSR <= seating.WSRC:
        seating.error("WSR", "must be above WSRC: their difference is the wet weight of the specimen")
    if weights.DWSPCF <= weights.WCF:
        weights.error(
            "DWSPCF", "must be above WCF: the original divides by their difference, whatever ITDW is"
        )
    elif weights.DWSPCF - weights.WCF + weights.DWTCF - weights.WCTF <= 0:
        weights.error("WCTF", "leaves no dry weight: DWSPCF - WCF + DWTCF - WCTF must be above 0")
    elif weights.DWTCF < weights.WCTF:
        weights.warn("DWTCF", "is below WCTF, so the trimmings weigh less than nothing")
    if weights.WWSPCF < weights.DWSPCF:
        dry = w.either("DWSPCF, so the final weights give", "the dry mass, which gives")
        weights.warn("WWSPCF", f"is below {dry} a negative water content")
    if test.ITDW == 1 and test.moisture.blank("WI1"):
        test.moisture.warn("WI1", "is blank, so with ITDW = 1 the specimen is taken as dry; see --itdw 2")


def check_blanks(cards: list[Record]) -> None:
    """Of the cards of a test, as far as they could be read."""
    readings = [c for c in cards if c.layout is READING and c.ELAPSE != END_OF_LOAD and c.blank("DR1")]
    empty = "a blank card among the readings; the original took it for a dial at 0"
    tell_once("ELAPSE", [(card, empty) for card in readings if not card.text], error=True)
    no_dial = "is blank, and is taken as 0; if this is a load card, a 99 is missing before it"
    tell_once("DR1", [(card, no_dial) for card in readings if card.text])


class DeckChecks:
    """Follows the job as far as the data reduction, which decides what the analyses will need."""

    def __init__(self, control: Control, options: Options, wording: str) -> None:
        self.words = Words(Units(bool(options["si"])), wording)
        self.control = control
        self.arithmetic = ARITHMETICS[options["arithmetic"]]
        self.fixes = Fixes(options["fix"])
        self.curves = 0  # how many time curves are fitted
        self.common = Common()
        self.fitted: set[float] = set()  # the pressures of the time curves

    def check(self, test: Test) -> None:
        w = self.words
        check_order(w, test)
        try:
            r = reduce(test, self.arithmetic)
        except ArithmeticError:
            self.fitted.update(load.card.P for load in test.loads)
            return  # the run reports this, after the tests before it
        _check_phases(w, test, r)
        if test.ITYPE == CONSOLIDATION:
            _check_overburden(w, test)
        check_dial(w, test, r)
        cycles = loading.store(test, r, self.common, self.fixes)
        if not loading.wants_analysis(test, self.control.IOUT) or loading.swelling_loads(
            self.common, cycles.NN
        ):
            return
        if cycles.rebounds and loading.has_stress_analysis(test, cycles, self.fixes):
            _check_stress_input(w, test, cycles)
        curves = [one for one in loading.time_curves(test, cycles.NN) if len(one.readings) >= FEWEST_READINGS]
        why = "must be above 0 on a time curve: its log is taken; leave this reading out"
        readings = (card for curve in curves for card in curve.readings)
        tell_once("ELAPSE", [(card, why) for card in readings if card.ELAPSE <= 0], error=True)
        for curve in curves:
            self.fitted.add(curve.P)
            self.curves += 1
            _check_times(curve)
            self._check_degree(curve)

    def idle_adjustments(self) -> Iterator[Fault]:
        for PADJ, NDGADJ, card in self.control.adjustments:
            if PADJ not in self.fitted or TIME_CURVE in self.fixes:
                curve = "polynomial" if PADJ in self.fitted else "time curve"
                message = f"has no effect: no {curve} is fitted at {self.words.pressure(PADJ)}"
                if card:
                    card.warn("PADJ", message)
                else:
                    yield Fault(f"--adjust {PADJ:g}:{NDGADJ} {message}", error=False)

    def _check_degree(self, curve: Curve) -> None:
        M = len(curve.readings)
        NDEG, most = self.control.degree(curve.P, M), min(M - 1, HIGHEST_DEGREE)
        for PADJ, NDGADJ, card in self.control.adjustments:
            if card and PADJ == curve.P and NDGADJ < 0 and NDEG > most:
                card.error(
                    "NDGADJ", f"raises the degree to {NDEG}; at most {most} can be fitted to this load"
                )


def _check_phases(w: Words, test: Test, r: Reduction) -> None:
    """A wrong unit or a slipped point in a size, a weight or a water content shows in these."""

    def warn(card: Record, name: str, what: str, usual: Rule) -> None:
        others = f"the {w.either('weights', 'masses')} and the ring's size"
        card.warn(name, f"with {others} it gives {what}, which is implausible: usually {usual.words}")

    VRI, VR, SPG = r.solids.VRI, r.stages[-1].VR, test.sample.SPG
    if not _VOID_RATIO.holds(VRI):
        warn(test.sample, "SPG", f"a void ratio of {VRI:.3g}", _VOID_RATIO)
    elif not _SATURATION.holds(r.DSI):
        warn(test.seating, "WSR", f"a saturation of {r.DSI:.3g} %", _SATURATION)
    elif VR > 0 and r.solids.WF > 0 and not _SATURATION.holds(final := SPG * r.solids.WF / VR):
        given = (test.moisture, "WF1") if test.ITDW == 1 and test.moisture.WF1 else (test.weights, "WWSPCF")
        warn(*given, f"a final saturation of {final:.3g} %", _SATURATION)


def _check_overburden(w: Words, test: Test) -> None:
    PINSTU, top = test.analysis.PINSTU, max(load.card.P for load in test.loads)
    if test.ISPTY != 2 and PINSTU > 0 and not top / _WIDEST_RANGE <= PINSTU <= top:
        how = "above" if PINSTU > top else f"under 1/{_WIDEST_RANGE} of"
        cause = f"{w.pressure(PINSTU)} is implausible, being {how} the top load, {w.pressure(top)}"
        test.analysis.warn("PINSTU", f"{cause}; check the units of both")


def _check_stress_input(w: Words, test: Test, cycles: Cycles) -> None:
    card = test.analysis
    if card.NDEG < 0 or card.NDEG == 1:
        blank = "blank" if w.written == "cards" else "left out"
        card.error("NDEG", f"must be {blank}, or 2 or more: the e-log p curve needs a curvature; {_WAY_OUT}")
    if test.ISPTY != 2 and card.PINSTU <= 0:
        card.error("PINSTU", f"must be above 0 unless the specimen is remolded: its log is taken; {_WAY_OUT}")
    why = f"must be above 0 on the e-log p curve: its log is taken; {_WAY_OUT}"
    tell_once("P", [(load.card, why) for load in test.loads[: cycles.N2CYC] if load.card.P == 0], error=True)
    loop = test.loads[cycles.NN - 1 : cycles.N2CYC]
    beyond_original(loop[-1].card, "P", len(loop), 20, "loads in the rebound loop")


def _check_times(curve: Curve) -> None:
    readings, first = curve.readings, curve.loads[0]
    if readings[-1].ELAPSE == readings[-2].ELAPSE:
        readings[-1].error("ELAPSE", "equals the time before it; the last slope divides by their difference")
    if len(curve.loads) == 2 and (card := curve.loads[1].readings[0]).ELAPSE <= first.readings[-1].ELAPSE:
        why = "equal loads are joined into one time curve, so the second must continue the clock of the first"
        card.warn("ELAPSE", f"is not after {first.readings[-1].ELAPSE:g} s; {why}")
    if len(first.readings) <= 50:
        beyond_original(curve.loads[-1].card, "P", len(readings), 50, "readings of two joined loads")

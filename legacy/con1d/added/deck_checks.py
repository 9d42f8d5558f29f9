"""Checking a test before the run. What its analyses will need is known only after its data reduction."""

from collections.abc import Iterator

from ...engine.findings import Fixes
from ...engine.limits import beyond_original
from ...engine.options import Options
from ...fortran.faults import Fault
from .. import cycles as loading
from ..common import Common, Test
from ..control import HIGHEST_DEGREE, Control
from ..cycles import FEWEST_READINGS, Curve, Cycles
from ..defects import SPECIMEN_TYPE, TIME_CURVE
from ..reduction import initial_height, reduce
from .dial import check_dial, check_order
from .exact import ARITHMETICS, EXACT

_WAY_OUT = "--iout 0 or 3 reduces the data without the analyses"


def check_specimen(test: Test) -> None:
    """The sizes and weights by which the data reduction divides."""
    seating, w = test.seating, test.weights
    if test.ISPTY not in (1, 2):
        SPECIMEN_TYPE.at(test.sample, "ITYPE")
    if seating.good() and test.apparatus.good() and (HI := initial_height(test, EXACT)) <= 0:
        seating.error("DR3", f"with CH and DR2 it makes the specimen's height {HI:.4g} in")
    if seating.WSR <= seating.WSRC:
        seating.error("WSR", "must be above WSRC: their difference is the wet weight of the specimen")
    if w.DWSPCF <= w.WCF:
        w.error("DWSPCF", "must be above WCF: the original divides by their difference, whatever ITDW is")
    elif w.DWSPCF - w.WCF + w.DWTCF - w.WCTF <= 0:
        w.error("WCTF", "leaves no dry weight: DWSPCF - WCF + DWTCF - WCTF must be above 0")
    elif w.DWTCF < w.WCTF:
        w.warn("DWTCF", "is below WCTF, so the trimmings weigh less than nothing")
    if w.WWSPCF < w.DWSPCF:
        w.warn("WWSPCF", "is below DWSPCF, so the final weights give a negative water content")
    if test.ITDW == 1 and test.moisture.blank("WI1"):
        test.moisture.warn("WI1", "is blank, so with ITDW = 1 the specimen is taken as dry; see --itdw 2")


class DeckChecks:
    """Follows the job as far as the data reduction, which decides what the analyses will need."""

    def __init__(self, control: Control, options: Options) -> None:
        self.control = control
        self.arithmetic = ARITHMETICS[options["arithmetic"]]
        self.fixes = Fixes(options["fix"])
        self.curves = 0  # how many time curves are fitted
        self.common = Common()
        self.fitted: set[float] = set()  # the pressures of the time curves

    def check(self, test: Test) -> None:
        check_order(test)
        try:
            r = reduce(test, self.arithmetic)
        except ArithmeticError:
            self.fitted.update(load.card.P for load in test.loads)
            return  # the run reports this, after the tests before it
        if r.solids.VRI <= 0:
            test.sample.warn(
                "SPG", f"with the weights and the ring's size it gives a void ratio of {r.solids.VRI:.3g}"
            )
        check_dial(test, r)
        cycles = loading.store(test, r, self.common, self.fixes)
        if not loading.wants_analysis(test, self.control.IOUT) or loading.swelling_loads(
            self.common, cycles.NN
        ):
            return
        if cycles.rebounds and loading.has_stress_analysis(test, cycles, self.fixes):
            _check_stress_input(test, cycles)
        for curve in loading.time_curves(test, cycles.NN):
            if len(curve.readings) >= FEWEST_READINGS:
                self.fitted.add(curve.P)
                self.curves += 1
                _check_times(curve)
                self._check_degree(curve)

    def idle_adjustments(self) -> Iterator[Fault]:
        for PADJ, NDGADJ, card in self.control.adjustments:
            if PADJ not in self.fitted or TIME_CURVE in self.fixes:
                curve = "polynomial" if PADJ in self.fitted else "time curve"
                message = f"has no effect: no {curve} is fitted at {PADJ:g} psi"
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


def _check_stress_input(test: Test, cycles: Cycles) -> None:
    card = test.analysis
    if card.NDEG < 0 or card.NDEG == 1:
        card.error("NDEG", f"must be blank, or 2 or more: the e-log p curve needs a curvature; {_WAY_OUT}")
    if test.ISPTY != 2 and card.PINSTU <= 0:
        card.error("PINSTU", f"must be above 0 unless the specimen is remolded: its log is taken; {_WAY_OUT}")
    for load in test.loads[: cycles.N2CYC]:
        if load.card.P == 0:
            load.card.error("P", f"must be above 0 on the e-log p curve: its log is taken; {_WAY_OUT}")
    loop = test.loads[cycles.NN - 1 : cycles.N2CYC]
    beyond_original(loop[-1].card, "P", len(loop), 20, "loads in the rebound loop")


def _check_times(curve: Curve) -> None:
    readings, first = curve.readings, curve.loads[0]
    for card in readings:
        if card.ELAPSE <= 0:
            card.error("ELAPSE", "must be above 0 on a time curve: its log is taken; leave this reading out")
    if readings[-1].ELAPSE == readings[-2].ELAPSE:
        readings[-1].error("ELAPSE", "equals the time before it; the last slope divides by their difference")
    if len(curve.loads) == 2 and (card := curve.loads[1].readings[0]).ELAPSE <= first.readings[-1].ELAPSE:
        why = "equal loads are joined into one time curve, so the second must continue the clock of the first"
        card.warn("ELAPSE", f"is not after {first.readings[-1].ELAPSE:g} s; {why}")
    if len(first.readings) <= 50:
        beyond_original(curve.loads[-1].card, "P", len(readings), 50, "readings of two joined loads")

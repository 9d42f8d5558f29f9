"""What is wrong with a test as a whole, beyond the faults of single fields."""

from collections.abc import Iterator
from itertools import pairwise

from ..engine.limits import beyond_original
from ..fortran.faults import Fault
from . import cycles as loading
from .arithmetic import EXACT, chosen
from .common import Common, Test
from .control import HIGHEST_DEGREE, Control
from .cycles import FEWEST_READINGS, Curve, Cycles
from .reduction import Reduction, initial_height, reduce

_WAY_OUT = "--iout 0 or 3 reduces the data without the analyses"


def check_specimen(test: Test) -> None:
    """The sizes and weights by which the data reduction divides."""
    seating, w = test.seating, test.weights
    if test.ISPTY not in (1, 2):
        test.sample.warn(
            "ITYPE",
            "ends in neither 1 nor 2; as in the original, the specimen is labelled REMOLDED but "
            "analysed as undisturbed",
        )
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


class Rehearsal:
    """Follows the job as far as the data reduction, which decides what the analyses will need."""

    def __init__(self, control: Control, arithmetic: str) -> None:
        self.control = control
        self.arithmetic = chosen(arithmetic)[0]
        self.common = Common()
        self.fitted: set[float] = set()  # the pressures of the time curves

    def check(self, test: Test) -> None:
        try:
            r = reduce(test, self.arithmetic)
        except ArithmeticError:
            self.fitted.update(load.card.P for load in test.loads)
            return  # the run reports this, after the tests before it
        _check_reduction(test, r)
        cycles = loading.store(test, r, self.common)
        if not loading.wants_analysis(test, self.control.IOUT) or loading.swelling_loads(
            self.common, cycles.NN
        ):
            return
        if loading.has_stress_analysis(test, cycles):
            _check_stress_input(test, cycles)
        for curve in loading.time_curves(test, cycles.NN):
            if len(curve.readings) >= FEWEST_READINGS:
                self.fitted.add(curve.P)
                _check_times(curve)
                self._check_degree(curve)

    def idle_adjustments(self) -> Iterator[Fault]:
        for PADJ, NDGADJ, card in self.control.adjustments:
            if PADJ not in self.fitted:
                message = f"has no effect: no time curve is fitted at {PADJ:g} psi"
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


def _check_reduction(test: Test, r: Reduction) -> None:
    if r.solids.VRI <= 0:
        test.sample.warn(
            "SPG", f"with the weights and the ring's size it gives a void ratio of {r.solids.VRI:.3g}"
        )
        return
    for load, CONSOL in zip(test.loads, r.CONSOL, strict=True):
        for card, strain in zip(load.readings, CONSOL, strict=True):
            if r.HI * (1 - strain / 100) <= r.solids.HO:
                card.warn("DR1", f"is implausible: a strain of {strain:.4g} % leaves the specimen no voids")
                return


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
    for before, card in pairwise(readings):
        if card.ELAPSE <= before.ELAPSE:
            joined = "; equal loads are joined into one curve" if before is first.readings[-1] else ""
            card.warn("ELAPSE", f"is not after {before.ELAPSE:g} s, which spoils the time analysis{joined}")
    if len(first.readings) <= 50:
        beyond_original(curve.loads[-1].card, "P", len(readings), 50, "readings of two joined loads")

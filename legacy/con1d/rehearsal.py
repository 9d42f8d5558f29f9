"""Checking a test for what its analyses will need, which only its data reduction can tell."""

from collections.abc import Iterator

from ..engine.limits import beyond_original
from ..engine.options import Options
from ..fortran.faults import Fault
from . import cycles as loading
from .arithmetic import ARITHMETICS
from .common import Common, Test
from .control import HIGHEST_DEGREE, Control
from .cycles import FEWEST_READINGS, Curve, Cycles
from .defects import TIME_CURVE, asked
from .dial import check_dial, check_order
from .reduction import reduce

_WAY_OUT = "--iout 0 or 3 reduces the data without the analyses"


class Rehearsal:
    """Follows the job as far as the data reduction, which decides what the analyses will need."""

    def __init__(self, control: Control, options: Options) -> None:
        self.control = control
        self.arithmetic = ARITHMETICS[options["arithmetic"]]
        self.fixes = asked(options)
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

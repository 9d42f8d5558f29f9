"""CON1D's main program: each test in turn is reduced and, if it can be, analysed."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from ..engine.findings import Doubt
from ..engine.job import Job, StopError
from ..fortran.printer import Printer
from . import analysis_listing, defects, listing, rate, remarks, stress, tape1, touches
from . import cycles as loading
from .added import doubts, tables
from .arithmetic import ARITHMETICS, CDC, EXACT
from .common import CONSOLIDATION, Common, Test
from .control import Control
from .cycles import FEWEST_READINGS, Curve, Cycles
from .deck import Deck
from .lsqft import PivotError
from .reduction import reduce
from .stress import Construction

T = TypeVar("T")

_SMOOTH = frozenset((defects.TIME_CURVE, defects.T50_SEARCH))


def run(deck: Deck, job: Job) -> None:
    if deck.control.IOUT <= 1 and job.printing:
        listing.data_file(job.printer, deck.images)
    c, tally = Common(), touches.Tally()
    written: list[str] = []  # TAPE1, a whole test at a time
    try:
        for test in deck.tests:
            job.at(f"{test.name}, data reduction", len(written) / len(deck.tests))
            written.append(_Pass(job, deck.control, c, tally, test).run())
    except PivotError:
        # quirk: pivot-stop: the pivot message ends the whole job.
        job.printer.write(analysis_listing.PIVOT)
        if left := len(deck.tests) - len(written) - 1:
            job.defect(defects.PIVOT_STOP, f"{left} of the {len(deck.tests)} tests are not reached")
        raise StopError(
            f"CON1D broke down at {job.place}: LSQFT's equations are singular; look for repeated pressures "
            "or times, lower the degree, or use --arithmetic exact"
        ) from None
    finally:
        job.files["tape1"] = "".join(written)
        tally.report(job)


class _Pass:
    """One test's way through the program."""

    def __init__(self, job: Job, control: Control, c: Common, tally: touches.Tally, test: Test) -> None:
        self.job, self.control, self.c, self.test = job, control, c, test
        self.out = job.printer
        self.tape = Printer(job.printer.machine)
        self.arithmetic = ARITHMETICS[job.options["arithmetic"]]
        self.fixes = defects.asked(job.options)
        self.touched = partial(tally.add, test)
        self.r = reduce(test, self.arithmetic)

    def run(self) -> str:
        """Print the test, and return its part of TAPE1."""
        test, r, IOUT = self.test, self.r, self.control.IOUT
        cycles = loading.store(test, r, self.c, self.fixes)
        swelling = loading.swelling_loads(self.c, cycles.NN)
        wanted = loading.wants_analysis(test, IOUT)
        listing.reduction(self.out, test, r, IOUT)
        tape1.heading(self.tape, self.fixes)
        tape1.reduction(
            self.tape, test, r, cycles, IOUT, self._chstop(cycles) if wanted and not swelling else 1
        )
        tables.add_reduction(self.job, test, r)
        self._warn(remarks.of_reduction(test, IOUT))
        self.touched(touches.of_reduction(test, r, cycles, IOUT))
        self._doubt(doubts.of_reduction(test, r))

        if wanted and swelling:
            self.out.write(listing.EXPANSIVE)
            self.touched(stale := list(touches.of_swelling(test, self.c, swelling[0])))
            if not stale:
                self._warn([remarks.of_swelling(self.c, swelling[0])])
        elif wanted:
            self._doubt(doubts.of_later_loads(test, cycles.NN))
            self._time_analysis(cycles.NN, self._stress_analysis(cycles))
        elif test.ITYPE == CONSOLIDATION and IOUT != 4:
            self.out.write(listing.COMPLETE)

        if test.unlabelled or test.ignored:
            listing.no_plots(self.out, test)
            self.job.files["tape15"] = "1\n"
            self._warn([remarks.of_no_plots(test)])
        elif any("***" in record for record in self.tape.records[2:]):
            self._warn(["a number overflows its field on TAPE1, so the test may not be fit to plot"])
        return self.tape.text()

    def _chstop(self, cycles: Cycles) -> int:
        """What follows on TAPE1: 0 both analyses, 1 neither, or, in a corrected run, 2 the time curves."""
        return 0 if loading.has_stress_analysis(self.test, cycles, self.fixes) else 2 if self.fixes else 1

    def _stress_analysis(self, cycles: Cycles) -> Construction | None:
        """Return the construction whose compression index gives the permeability, if there is one."""
        test, c, fixes = self.test, self.c, self.fixes
        self.job.at(f"{test.name}, e-log p curve")
        settings = stress.settings(test, c, cycles.NN, fixes)
        analysis_listing.stress_heading(self.out, test, settings, c.VR[1])
        if not loading.has_stress_analysis(test, cycles, fixes):
            if not cycles.rebounds and defects.NO_UNLOADING not in fixes:
                self.out.write(analysis_listing.PIVOT)
                self.touched([(defects.NO_UNLOADING, "there is only Cv")])
            else:
                self._warn([remarks.of_missing_stress(test, cycles)])
            return None

        analyse = partial(stress.analyse, test, c, cycles, a=self.arithmetic, fixes=fixes)
        found = analyse()
        analysis_listing.stress_results(self.out, test, cycles, found)
        tape1.stress_analysis(self.tape, c, settings, found)
        tables.add_stress(self.job, test, found)
        self._warn(remarks.of_degree(test, cycles.NN, settings, found))
        self.touched(touches.of_stress(settings, found, lambda more: _attempt(analyse, fixes=fixes | {more})))
        self._doubt(doubts.of_rebound(test, cycles))
        self._doubt(doubts.of_stress(test, found))
        noise = []
        if self.arithmetic is CDC:
            noise = list(remarks.of_rounding(found, _attempt(analyse, a=EXACT)))
            self._warn([*noise, *remarks.of_scale(found, _attempt(analyse, scaling=CDC))])
        self._doubt(
            doubts.of_degree(test, found, lambda N: _attempt(analyse, a=EXACT, NDEG=N), noisy=bool(noise))
        )
        return found.chosen

    def _time_analysis(self, NN: int, k: Construction | None) -> None:
        analysis_listing.time_heading(self.out, self.test)
        loads = list(loading.time_curves(self.test, NN))
        self._warn(remarks.of_few_readings(loads))
        for load in loads:
            if len(load.readings) >= FEWEST_READINGS:  # a load with fewer gets no row, and no label either
                self._time_curve(load, k)
                if load.J + 2 <= NN and self.c.P[load.J + 2] == load.P:
                    self.touched([(defects.THIRD_LOAD, f"load {load.J + 2} is left out")])
                    self._doubt([doubts.of_third_load(self.test, load)])

    def _time_curve(self, load: Curve, k: Construction | None) -> None:
        test, c, J = self.test, self.c, load.J
        self.job.at(f"{test.name}, time curve at {load.P:g} psi")
        NDEG = self.control.degree(load.P, len(load.readings))
        found = rate.analyse(test, load, NDEG, self.arithmetic, self.fixes)
        if k or self.fixes:
            tape1.time_analysis(self.tape, load.P, found)
        permeabilities = []
        if k and found.inflection and found.half_way:
            # quirk: first-permeability: the pressure before the first load is the word before P(1), PERM2.
            if J == 1:
                self.touched([(defects.FIRST_PERMEABILITY, f"that is {c.P[0]:.3g} psi")])
            both = (found.half_way.CV, found.inflection.CVINF)
            permeabilities = [rate.permeability(CV, k.CR, load.P, c.P[J - 1], c.VR[J]) for CV in both]
            c.P[0] = permeabilities[1]
        analysis_listing.time_row(self.out, load.P, found, permeabilities)
        tables.add_time(self.job, test, load, found, [] if k and k.failed else permeabilities)

        smooth = found if self.fixes >= _SMOOTH else rate.analyse(test, load, NDEG, self.arithmetic, _SMOOTH)
        self.touched(touches.of_rate(load, found, smooth))
        self._doubt(doubts.of_rate(test, load, self.r.HI, found, smooth))

    def _warn(self, messages: Iterable[str]) -> None:
        for message in messages:
            self.job.warn(f"{self.test.name}: {message}")

    def _doubt(self, found: Iterable[Doubt]) -> None:
        for doubt in found:
            self.job.doubt(doubt)


def _attempt(analyse: Callable[..., T], **changes: object) -> T | None:
    """An analysis made only for comparison; None if it breaks down."""
    try:
        return analyse(**changes)
    except (ArithmeticError, ValueError):
        return None

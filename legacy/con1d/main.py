"""CON1D's main program: each test in turn is reduced and, if it can be, analysed."""

from ..engine.job import Job, StopError
from ..fortran.printer import Printer
from . import cycles as loading
from . import defects, listing, stress, tape1, time_curve
from .added import smooth, tables
from .added.exact import ARITHMETICS, EXACT
from .added.observer import Observer
from .common import CONSOLIDATION, Common, Test
from .control import Control
from .cycles import FEWEST_READINGS, Curve, Cycles
from .deck import Deck
from .lsqft import PivotError
from .reduction import reduce
from .stress import Construction

# original: MAIN


def run(deck: Deck, job: Job) -> None:
    # [46] IOUT of 0 or 1 asks for a copy of the deck
    if deck.control.IOUT <= 1 and job.printing:
        listing.data_file(job.printer, deck.images)
    c = Common()
    observer = Observer(job, c, deck.control.IOUT, ARITHMETICS[job.options["arithmetic"]], deck.rounding)
    written: list[str] = []  # TAPE1, a whole test at a time
    try:
        for test in deck.tests:
            job.at(f"{test.name}, data reduction", len(written) / len(deck.tests))
            written.append(_TestRun(job, deck.control, c, observer, test).run())
    except PivotError:
        # quirk: pivot-stop: the pivot message ends the whole job.
        job.printer.write(listing.PIVOT)
        if left := len(deck.tests) - len(written) - 1:
            job.defect(defects.PIVOT_STOP, f"{left} of the {len(deck.tests)} tests are not reached")
        raise StopError(
            f"CON1D broke down at {job.place}: the equations of its curve fit are singular; look for "
            "repeated pressures or times, lower the degree, or use --arithmetic exact"
        ) from None
    finally:
        job.files["tape1"] = "".join(written)
        observer.finish(written)


class _TestRun:
    """One test, from label 1 until the program goes back there."""

    def __init__(self, job: Job, control: Control, c: Common, observer: Observer, test: Test) -> None:
        self.job, self.control, self.c, self.observer, self.test = job, control, c, observer, test
        self.out = job.printer
        self.tape = Printer(job.printer.machine)
        self.arithmetic = ARITHMETICS[job.options["arithmetic"]]

    def run(self) -> str:
        """Print the test, and return its part of TAPE1."""
        test, IOUT, fixes = self.test, self.control.IOUT, self.job.fixes
        r = reduce(test, self.arithmetic)
        cycles = loading.store(test, r, self.c, fixes)
        swelling = loading.swelling_loads(self.c, cycles.NN)
        wanted = loading.wants_analysis(test, IOUT)
        listing.reduction(self.out, test, r, IOUT)
        tape1.heading(self.tape, fixes)
        tape1.reduction(
            self.tape, test, r, cycles, IOUT, self._chstop(cycles) if wanted and not swelling else 1
        )
        tables.add_reduction(self.job, test, r)
        self.observer.start(test, r, cycles)

        # [356-370] labels 61 to 64: go on to the analyses, or say why not
        if wanted and swelling:
            self.out.write(listing.EXPANSIVE)
        elif wanted:
            self._time_analysis(cycles.NN, self._stress_analysis(cycles))
        elif test.ITYPE == CONSOLIDATION and IOUT != 4:
            self.out.write(listing.COMPLETE)

        # [968-982] labels 375 to 400: TAPE15 calls off the plots
        if test.unlabelled or test.ignored:
            listing.no_plots(self.out, test)
            self.job.files["tape15"] = "1\n"
        return self.tape.text()

    def _chstop(self, cycles: Cycles) -> int:
        """What follows on TAPE1: 0 both analyses, 1 neither, or, in a corrected run, 2 the time curves."""
        fixes = self.job.fixes
        return 0 if loading.has_stress_analysis(self.test, cycles, fixes) else 2 if fixes else 1

    def _stress_analysis(self, cycles: Cycles) -> Construction | None:
        """Return the construction whose compression index gives the permeability, if there is one."""
        # [376-777] the stress-deformation analysis
        test, c, fixes = self.test, self.c, self.job.fixes
        self.job.at(f"{test.name}, e-log p curve")
        settings = stress.settings(test, c, cycles.NN, fixes)
        listing.stress_heading(self.out, test, settings, c.VR[1])
        found = None
        if loading.has_stress_analysis(test, cycles, fixes):
            found = stress.analyse(test, c, cycles, settings, self.arithmetic, EXACT, fixes)
            listing.stress_results(self.out, test, cycles, found)
            tape1.stress_analysis(self.tape, c, settings, found)
            tables.add_stress(self.job, test, found)
        elif not cycles.rebounds and defects.NO_UNLOADING not in fixes:
            self.out.write(listing.PIVOT)
        self.observer.output(settings, found)
        return found.chosen if found else None

    def _time_analysis(self, NN: int, k: Construction | None) -> None:
        # [782-963] the time-deformation analysis
        listing.time_heading(self.out, self.test)
        for load in loading.time_curves(self.test, NN):
            # [800] a load with fewer than 8 readings gets no row, and no label either
            if len(load.readings) >= FEWEST_READINGS:
                self._time_curve(load, k)

    def _time_curve(self, load: Curve, k: Construction | None) -> None:
        test, c, J, fixes = self.test, self.c, load.J, self.job.fixes
        self.job.at(f"{test.name}, time curve at {self.observer.words.pressure(load.P)}")
        if defects.TIME_CURVE in fixes:  # fix: time-curve: the same constructions, on a curve with no ripple.
            found = smooth.analyse(test, load, self.arithmetic, fixes)
        else:
            NDEG = self.control.degree(load.P, len(load.readings))
            found = time_curve.analyse(test, load, NDEG, self.arithmetic, fixes)
        if k or fixes:
            tape1.time_analysis(self.tape, load.P, found)
        before, permeabilities = None, []
        if k and found.inflection and found.half_way:
            # quirk: first-permeability: the pressure before the first load is the word before P(1), PERM2.
            before, both = c.P[J - 1], (found.half_way.CV, found.inflection.CVINF)
            permeabilities = [time_curve.permeability(CV, k.CR, load.P, before, c.VR[J]) for CV in both]
            c.P[0] = permeabilities[1]
        listing.time_row(self.out, load.P, found, permeabilities)
        tables.add_time(self.job, test, load, found, [] if k and k.failed else permeabilities)
        self.observer.step(load, found, before)

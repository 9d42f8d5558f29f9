"""CON1D's main program: each test in turn is reduced and, if it can be, analysed."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from ..engine.job import Job, StopError
from ..fortran.printer import Printer
from . import analysis_listing, cautions, listing, rate, stress, tables, tape1
from . import cycles as loading
from .arithmetic import CDC, chosen
from .common import CONSOLIDATION, Common, Test
from .control import Control
from .cycles import FEWEST_READINGS, Curve, Cycles
from .deck import Deck
from .lsqft import PivotError
from .reduction import reduce

T = TypeVar("T")


def run(deck: Deck, job: Job) -> None:
    if deck.control.IOUT <= 1:
        listing.data_file(job.printer, deck.images)
    c = Common()
    written: list[str] = []  # TAPE1, a whole test at a time
    try:
        for test in deck.tests:
            job.at(f"{test.name}, data reduction", len(written) / len(deck.tests))
            written.append(_Pass(job, deck.control, c, test).run())
    except PivotError:
        # quirk: the pivot message ends the whole job.
        job.printer.write(analysis_listing.PIVOT)
        raise StopError(
            f"CON1D broke down at {job.place}: LSQFT's equations are singular; look for repeated pressures "
            "or times, lower the degree, or use --arithmetic exact"
        ) from None
    finally:
        job.files["tape1"] = "".join(written)


class _Pass:
    """One test's way through the program."""

    def __init__(self, job: Job, control: Control, c: Common, test: Test) -> None:
        self.job, self.control, self.c, self.test = job, control, c, test
        self.out = job.printer
        self.tape = Printer(job.printer.machine)
        self.arithmetic, self.other = chosen(job.options["arithmetic"])

    def run(self) -> str:
        """Print the test, and return its part of TAPE1."""
        test, IOUT = self.test, self.control.IOUT
        r = reduce(test, self.arithmetic)
        cycles = loading.store(test, r, self.c)
        swelling = loading.swelling_loads(self.c, cycles.NN)
        wanted = loading.wants_analysis(test, IOUT)
        analysed = wanted and not swelling and loading.has_stress_analysis(test, cycles)
        listing.reduction(self.out, test, r, IOUT)
        tape1.reduction(self.tape, test, r, cycles, IOUT, analysed=analysed)
        tables.add_reduction(self.job, test, r)
        self._warn(cautions.of_reduction(test, r, cycles, IOUT))

        if wanted and swelling:
            self.out.write(listing.EXPANSIVE)
            self._warn([cautions.of_swelling(test, self.c, swelling)])
        elif wanted:
            self._time_analysis(cycles.NN, self._stress_analysis(cycles))
        elif test.ITYPE == CONSOLIDATION and IOUT != 4:
            self.out.write(listing.COMPLETE)

        if test.unlabelled or test.ignored:
            listing.no_plots(self.out, test)
            self.job.files["tape15"] = "1\n"
            self._warn([cautions.of_no_plots(test)])
        elif any("***" in record for record in self.tape.records[2:]):
            self._warn(["a number overflows its field on TAPE1, so the test may not be fit to plot"])
        return self.tape.text()

    def _stress_analysis(self, cycles: Cycles) -> float | None:
        """Return the compression index for the permeability, if there is one."""
        test, c = self.test, self.c
        self.job.at(f"{test.name}, e-log p curve")
        settings = stress.settings(test, c, cycles.NN)
        analysis_listing.stress_heading(self.out, test, settings, c.VR[1])
        if not loading.has_stress_analysis(test, cycles):
            if cycles.N2CYC <= cycles.NN:
                self.out.write(analysis_listing.PIVOT)
            self._warn([cautions.of_missing_stress(test, cycles)])
            return None

        analyse = partial(stress.analyse, test, c, cycles)
        found = analyse(self.arithmetic)
        analysis_listing.stress_results(self.out, test, cycles, found)
        tape1.stress_analysis(self.tape, c, settings, found)
        tables.add_stress(self.job, test, found)
        self._warn(cautions.of_stress(test, cycles.NN, settings, found))
        self._warn(
            cautions.of_stress_arithmetic(found, _attempt(partial(analyse, self.other)), self.other.name)
        )
        if self.arithmetic is CDC:
            self._warn(cautions.of_scale(found, _attempt(partial(analyse, CDC, scaling=CDC))))
        return found.constructions[found.IMAX - 1].CR

    def _time_analysis(self, NN: int, CR: float | None) -> None:
        analysis_listing.time_heading(self.out, self.test)
        loads = list(loading.time_curves(self.test, NN))
        self._warn(cautions.of_few_readings(loads))
        for load in loads:
            # quirk: a load with too few readings gets no row, and no label either.
            if len(load.readings) >= FEWEST_READINGS:
                self._time_curve(load, NN, CR)

    def _time_curve(self, load: Curve, NN: int, CR: float | None) -> None:
        test, c, J, where = self.test, self.c, load.J, f", {load.P:g} psi"
        self.job.at(f"{test.name}, time curve at {load.P:g} psi")
        analyse = partial(rate.analyse, test, load, self.control.degree(load.P, len(load.readings)))
        found = analyse(self.arithmetic)
        permeabilities = []
        if CR is not None:
            tape1.time_analysis(self.tape, load.P, found)
            if found.inflection and found.half_way:
                # quirk: the pressure before the first load is the word before P(1), which is PERM2.
                if J == 1:
                    self._warn([cautions.of_first_permeability(c.P[0])], where)
                both = (found.half_way.CV, found.inflection.CVINF)
                permeabilities = [rate.permeability(CV, CR, load.P, c.P[J - 1], c.VR[J]) for CV in both]
                c.P[0] = permeabilities[1]
        analysis_listing.time_row(self.out, load.P, found, permeabilities)
        tables.add_time(self.job, test, load, found, permeabilities)
        self._warn(
            cautions.of_rate_arithmetic(found, _attempt(partial(analyse, self.other)), self.other.name), where
        )
        self._warn(cautions.of_rate(load, found, J + 2 <= NN and c.P[J + 2] == load.P), where)

    def _warn(self, messages: Iterable[str], where: str = "") -> None:
        for message in messages:
            self.job.warn(f"{self.test.name}{where}: {message}")


def _attempt(analyse: Callable[[], T]) -> T | None:
    """An analysis made only for comparison; None if it breaks down."""
    try:
        return analyse()
    except (ArithmeticError, ValueError):
        return None

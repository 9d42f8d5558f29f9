"""The ADE code's main program: each problem's PVR, then its heave with time."""

import numpy as np

from ..engine.job import Job, StopError
from ..engine.plain import plain
from ..fortran.storage import Reals
from . import listing
from .added.nodes import require_finite
from .added.observer import Observer
from .added.routines import AS_LISTED, FAST, Routines
from .added.tables import add_rows
from .datain import datain
from .deck import Problem
from .heave import read_unit_2
from .spline import spline
from .suct import table_b, table_c, write_unit_2
from .tstep import DivergedError

# original: MAIN


def run(deck: list[Problem], job: Job) -> None:
    routines = AS_LISTED if plain() else FAST
    # SU is never cleared, so each problem finds what those before it left.
    SU = np.zeros((max(p.mesh.NY for p in deck) + 1, max(p.mesh.NX for p in deck) + 1))
    breakdowns = [_run_problem(job, routines, deck, number, SU) for number in range(1, len(deck) + 1)]
    for breakdown in filter(None, breakdowns):
        raise StopError(breakdown)


def _run_problem(job: Job, routines: Routines, deck: list[Problem], number: int, SU: Reals) -> str:
    """Returns any breakdown that left the numbers finite: the original's listing goes on past that."""
    problem, fixes = deck[number - 1], job.fixes
    mesh, grid, name = problem.mesh, problem.grid, f"problem {problem.heading.NPROB}"
    listing.echo(job.printer, problem)
    job.at(f"{name}, initial conditions")
    # [11] DATAIN
    c = datain(problem, SU[: mesh.NY, : mesh.NX])
    observer = Observer(job, c, deck, number, routines)
    # [14-15] SPLINE for table A, and UHEAVE
    A = spline(grid.XX, grid.YY, problem.tables[0], grid.IE)
    PVC = routines.uheave(c, A)
    # [18] SUCT, which prints the PVR
    B = table_b(grid, problem.tables[1])
    WCF, stale = routines.suct(c, B, mesh, SU[: mesh.NY + 1, : mesh.NX + 1], fixes)
    written = write_unit_2(c, WCF)
    observer.start(A, PVC, B, stale)
    fields = {"SU": c.SU, "DSW": c.DSW, "WCI": c.WC, "WCF": WCF, "ALOAD": c.ALOAD, "EI": c.EI, "E": c.E}
    _print(job, problem, number, 0, fields, routines.rises(c, c.E, mesh, fixes))
    observer.output(0)
    # [20] SPLINE for table C
    C = table_c(grid, problem.tables[2])
    unit_2 = read_unit_2(c, written, fixes)
    tstep = routines.tstep(c, mesh, problem.sizes, C, unit_2, fixes)

    if problem.NOUT:
        observer.change(C, unit_2, written)
        done = 0
        for NC in problem.NOUT:
            # [21-31] TSTEP, up to the next output
            try:
                for step, extrapolated in tstep.advance(done, NC):
                    job.at(f"{name}, step {step}", (number - 1 + step / problem.NOUT[-1]) / len(deck))
                    observer.step(extrapolated)
            except DivergedError as error:
                job.at(f"{name}, step {error.NC}")
                raise
            done = NC
            # [32-35] HEAVE, at an output
            c.E = routines.heave(c, C, unit_2)
            observer.output(NC)
            fields = {"SU": c.SU, "DSW": c.DSW, "E": c.E, "DE": routines.void_ratio_change(c, fixes)}
            _print(job, problem, number, NC, fields, routines.rises(c, c.E, mesh, fixes))
        observer.finish()
    # [54-55] on to the next problem
    # quirk: stale-suction: one more step is taken after the last output.
    if number < len(deck):
        list(tstep.advance(0, 1, checked=False))
    return observer.breakdown


def _print(job: Job, problem: Problem, number: int, NC: int, fields: dict[str, Reals], RISE: Reals) -> None:
    """The nodes and the heave at step NC; at step 0, the PVR. A value that is not finite ends the run."""
    for name, values in fields.items():
        require_finite(values, name)
    DELH = np.cumsum(RISE, axis=0)
    require_finite(3.0 * DELH, "the heave")
    if not job.printing:
        return
    add_rows(job, problem, number, NC, fields | {"RISE": RISE, "DELH": DELH})
    if NC:
        listing.output(job.printer, NC, NC * problem.sizes.DT, list(fields.values()), DELH)
    else:
        listing.potential(job.printer, list(fields.values()), DELH)

"""The ADE code's tables of results."""

import numpy as np

from ...engine.headlines import Headline
from ...engine.job import Job
from ...fortran.storage import Reals
from ...tables import Column, Schema
from ..deck import Problem

_PROBLEM = (
    Column("PROBLEM", "place of the problem in the deck, from 1"),
    Column("NPROB", "number of the problem"),
)
_WHEN = (Column("NC", "time step"), Column("TIME", "time", "days"))
_COLUMN = (Column("JJ", "column, from 1 at the centre"), Column("X", "distance from the centre", "ft"))
_NODE = (
    Column("II", "row, from 1 at the base"),
    Column("DEPTH", "depth below the surface", "ft"),
    *_COLUMN,
    Column("SU", "suction; negative for a pore pressure", "psi"),
    Column("DSW", "rate of change of suction with water content, as TSTEP uses it", "in"),
)
_SUMS = (
    Column("RISE", "this node's part of the minimum heave", "in"),
    Column("DELH", "minimum heave, summed from the base to this node", "in"),
)
_HEAVE = (
    Column("DELH", "minimum heave: a third of the change of volume", "in"),
    Column("MAXIMUM", "maximum heave: all of the change of volume", "in"),
)

POTENTIAL = Schema(
    "potential",
    "Each node at the start, and when saturated",
    (
        *_PROBLEM,
        *_NODE,
        Column("WCI", "initial water content", "%"),
        Column("WCF", "final water content", "%"),
        Column("ALOAD", "overburden and the structure's pressure", "psi"),
        Column("EI", "initial void ratio"),
        Column("E", "final void ratio"),
        *_SUMS,
    ),
)
PVR = Schema("pvr", "The potential vertical rise of each column", (*_PROBLEM, *_COLUMN, *_HEAVE))
NODES = Schema(
    "nodes",
    "Each node at each output",
    (*_PROBLEM, *_WHEN, *_NODE, Column("E", "void ratio"), Column("DE", "change of the void ratio"), *_SUMS),
)
HEAVE = Schema("heave", "Each column at each output", (*_PROBLEM, *_WHEN, *_COLUMN, *_HEAVE))

SCHEMAS = (POTENTIAL, PVR, NODES, HEAVE)

CENTRE_PVR = Headline("pvr", "potential vertical rise at the centre", "in")
CENTRE_HEAVE = Headline("heave", "minimum heave of the surface at the centre", "in")
EDGE_HEAVE = Headline("edge_heave", "minimum heave of the structure's base at its edge", "in")
DIFFERENTIAL_HEAVE = Headline(
    "differential_heave", "range of the minimum heave across the structure's base", "in"
)

HEADLINES = (CENTRE_PVR, CENTRE_HEAVE, EDGE_HEAVE, DIFFERENTIAL_HEAVE)


def add_rows(job: Job, problem: Problem, number: int, NC: int, fields: dict[str, Reals]) -> None:
    """Add the nodes and the columns at step NC; at step 0, those of the PVR."""
    mesh, sizes, DELH = problem.mesh, problem.sizes, fields["DELH"][-1]
    II, JJ = np.arange(1, mesh.NY + 1)[:, None], np.arange(1, mesh.NX + 1)
    key = {"PROBLEM": number, "NPROB": problem.heading.NPROB, "JJ": JJ, "X": (JJ - 1) * sizes.DX}
    if NC:
        key |= {"NC": NC, "TIME": NC * sizes.DT}
    job.add(NODES if NC else POTENTIAL, **key, II=II, DEPTH=(mesh.NY - II) * sizes.DY, **fields)
    job.add(HEAVE if NC else PVR, **key, DELH=DELH, MAXIMUM=3.0 * DELH)

"""Warnings for the quirks that have touched a problem."""

from ..engine.job import Job
from .common import Common
from .problem import Problem

_MESSAGES = {
    "heavy": "HEAVY, as in the original: the overburden is added to the suction in psi instead of inches. "
    "Its VTI, which the original never sets, is taken as huge: an inference from the published printout",
    "stale exponent": "as in the original, GULCH gives soil that began above air entry the swell exponent "
    "of an earlier station, or 0 if there was none",
    "stale share": "as in the original, HEAVY gives a station under more than its swell pressure the ALFB "
    "and VTP of an earlier station, or 0 if there was none",
    "no room": "soil that is being wetted began above the water content or volume at which its swell ends "
    "under the overburden; as in the original, GULCH applies its formula anyway, and the swell means nothing",
    "steady": "as in the original, pseudo-steady flow zeroes T before it solves: every set suction "
    "becomes 0, and gravity counts double",
    "gradient": "as in the original, a gradient on the boundary is no flux boundary: it holds that station "
    "during the sweep and ties its neighbour to it",
    "open ends": "a row or column ends with no condition in its direction; as in the original, the suction "
    "beyond it comes from the coefficients that the pipe before left, 0 at first",
    "radius": "as in the original, a cylinder's outer radius has replaced R, the saturation exponent of "
    "soil 1, which HEAVY and the tape use",
    "heave": "as in the original, the heave counts a whole increment at the surface, and is halved in the "
    "last column instead",
    "no tape": "KTAPE is set, but the stress release is written to a file only with --tape FILE",
    "rewound": "as in the original, the tape is rewound after each output step and holds only the last; "
    "the table `stress` of --csv and --json has them all",
}
_ROUND_TRIP = (
    "under HEAVY, the result hangs on the last bits of water contents that go to suction and back: "
    "--arithmetic {} is in force, and --arithmetic {} gives other numbers"
)


def caution(job: Job, c: Common, problem: Problem, unclosed: list[int]) -> None:
    """`unclosed` lists the steps that did not close."""
    for quirk, message in _MESSAGES.items():
        if quirk in c.met:
            job.warn(f"problem {problem.name}: {message}", once=quirk)
    if "round trip" in c.met:
        job.warn(_ROUND_TRIP.format(*(("exact", "cdc") if c.exact else ("cdc", "exact"))))
    if unclosed:
        steps = ", ".join(map(str, unclosed[:8])) + (f" and {len(unclosed) - 8} more" if unclosed[8:] else "")
        job.warn(
            f"problem {problem.name}: no closure in ITMAX = {problem.ITMAX} iterations at step {steps}; as "
            "in the original, ***CLOSURE*** is printed anyway, and open stations get an explicit update"
        )
    c.met.clear()

"""The doubts that only GCHPIP7 has."""

from ...engine.findings import Check
from ...lytton.added import doubts as shared
from ...lytton.defects import GRADIENT

_NEAR = 1.0  # inches of suction: trials that are no further apart have missed only a tight EPS
# Beside an uncorrected gradient no ITMAX is enough. That is let go while the water that has appeared or
# vanished is within this share of the heave.
_LEAK = 0.05

CLOSURE = Check(
    "closure",
    "a time step used all its ITMAX iterations, and the suctions found along the rows still differed from "
    "those found along the columns; so that step is not a solution of the flow",
    f"a larger ITMAX; or {shared.SHORTER_STEP}",
)
STEADY = Check(
    "steady",
    "pseudo-steady flow has replaced a suction that you set by 0, and so has solved another problem",
    "transient flow, with IN1 = 1 in Table 2C",
)
CHECKS = (*shared.CHECKS, CLOSURE, STEADY)


def doubt_closure(
    evidence: shared.Evidence, unclosed: list[tuple[float, int, int]], taken: int, ITMAX: int, A4: float
) -> None:
    """Of the steps `taken`, those that did not close: each one's widest gap, its number and that station."""
    (_, first, station), (gap, K, _) = unclosed[0], max(unclosed)
    sloped = evidence.gradients.any() and GRADIENT not in evidence.job.fixes
    if A4 and (gap <= _NEAR or (sloped and not evidence.leaks(_LEAK * evidence.heave))):
        return
    what = (
        f"{len(unclosed)} of {taken} steps did not close in ITMAX = {ITMAX} iterations, and at step {K} the "
        f"trial suctions TX and TY were still {evidence.inches(gap)} apart"
    )
    advice = "; or ".join([*evidence.remedies, CLOSURE.advice])
    evidence.job.doubt(CLOSURE.doubt(evidence.place(first, station), what, advice))

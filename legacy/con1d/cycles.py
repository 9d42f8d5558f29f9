"""Telling loading from unloading, and which loads each analysis takes. Loads are numbered from 1."""

from collections.abc import Iterator
from typing import NamedTuple

from ..engine.findings import Fixes
from ..fortran.record import Record
from .common import CONSOLIDATION, MOST_LOADS, Common, Load, Test
from .defects import NO_UNLOADING
from .reduction import Reduction

# original: MAIN

FEWEST_READINGS = 8


class Cycles(NamedTuple):
    NCYCLE: int  # 2 if the specimen is reloaded, however often; otherwise 1
    NN: int  # the last load of the first loading
    N1CYC: int  # the last load of the first unloading
    N2CYC: int  # the last load of the rebound loop: that unloading, and a reloading up to P(NN)

    @property
    def rebounds(self) -> bool:
        """Whether there are loads for a rebound line."""
        return self.N2CYC > self.NN


class Curve(NamedTuple):
    """The readings of one load, followed by those of the next if its pressure is the same."""

    J: int
    loads: list[Load]

    @property
    def P(self) -> float:
        return float(self.loads[0].card.P)

    @property
    def readings(self) -> list[Record]:
        return [card for load in self.loads for card in load.readings]


def store(test: Test, r: Reduction, c: Common, fixes: Fixes) -> Cycles:
    """Put a test into the storage that the previous ones used, and find its cycles there."""
    for J, (stage, CONSOL) in enumerate(zip(r.stages, r.CONSOL, strict=True), 1):
        c.P[J], c.VR[J], c.CONM[J] = stage.P, stage.VR, stage.CONM
        if len(CONSOL) > 1:
            c.second[J] = CONSOL[1]
    if test.ignored:
        c.P[MOST_LOADS + 1] = test.ignored[-1].card.P

    if NO_UNLOADING in fixes:  # fix: no-unloading: an earlier test's N1CYC is forgotten.
        c.N1CYC = 0
    # [266-283] labels 35 to 40: count the loads of the first loading, unloading and reloading
    P, N = c.P, len(test.loads)
    NCYCLE = NN = N2CYC = 1
    PMAX = 0.0
    for J in range(1, N + 1):
        if P[J] >= PMAX:
            if NCYCLE == 1:
                NN = J
            elif P[J - 1] <= P[NN]:
                N2CYC = J - 1
            PMAX = P[J]
        elif NCYCLE == 1:
            # quirk: stale-pressure: after the last load, P(J+1) is an earlier test's.
            if P[J] > P[J - 1] or P[J + 1] >= PMAX:
                NCYCLE, c.N1CYC = 2, J - 1
            else:
                c.N1CYC = J
    # quirk: no-unloading: with no unloading, N1CYC is an earlier test's, or 0.
    return Cycles(NCYCLE, NN, c.N1CYC, c.N1CYC if N2CYC == 1 else N2CYC)


def wants_analysis(test: Test, IOUT: int) -> bool:
    # [355-359] which tests are analysed
    return test.ITYPE == CONSOLIDATION and IOUT in (1, 2, 5)


def swelling_loads(c: Common, NN: int) -> list[int]:
    """The loads of the first loading under which the specimen is taken to swell."""
    # [363-365] loop 62: a specimen that swells is not analysed
    # quirk: stale-strain: a load of one reading is compared with an earlier test's second strain, or 0.
    # The DO loop runs at least once, so load 2 is tested even if it is no loading.
    return [J for J in range(2, max(NN, 2) + 1) if c.CONM[J] < max(c.CONM[J - 1], c.second[J])]


def pressures(test: Test, NN: int) -> int:
    """The number of different pressures in the first loading."""
    return len({load.card.P for load in test.loads[:NN]})


def has_stress_analysis(test: Test, cycles: Cycles, fixes: Fixes) -> bool:
    """Whether there is a compression curve that can bend, and a rebound line or what stands in for one."""
    if pressures(test, cycles.NN) < 3:
        return False
    if cycles.rebounds or NO_UNLOADING not in fixes:
        return cycles.rebounds
    # A deck with no unloading need not have been punched for the constructions, and is not refused for that.
    card = test.analysis
    return bool(
        (card.NDEG == 0 or card.NDEG > 1) and (test.ISPTY == 2 or card.PINSTU > 0) and test.loads[0].card.P
    )


def time_curves(test: Test, NN: int) -> Iterator[Curve]:
    """One for each pressure of the first loading; for the seating load, only if it is repeated."""
    # [783-799] loop 500: which loads have a time curve, and joining two equal ones
    P = [load.card.P for load in test.loads[:NN]]
    for J in range(1, NN + 1):
        # quirk: third-load: only two equal loads are joined, with their times as punched.
        joined = P[J : J + 1] == [P[J - 1]]
        if joined if J == 1 else P[J - 1] != P[J - 2]:
            yield Curve(J, test.loads[J - 1 : J + joined])

"""FDIFEQ and VRFUNC in the listing's order, a node at a time, with subscripts from 1.

legacy/pcddf/fdifeq.py is arranged for speed; test_fdifeq.py holds it to these, bit for bit.
"""

from legacy.pcddf.desic import desic
from legacy.pcddf.stress import intgrl


class FromOne:
    """An array of COMMON, with Fortran's subscripts."""

    def __init__(self, array):
        self.array = array

    def __getitem__(self, I):
        return self.array[I - 1]

    def __setitem__(self, I, value):
        self.array[I - 1] = value


def arrays(holder, names):
    return [FromOne(getattr(holder, name)) for name in names.split()]


def search(ES, L, E):
    """The DO loop that finds the first point I at or below E, and C1. Past the last point L, I is None."""
    for I in range(2, L + 1):
        if (C1 := E - ES[I]) >= 0.0:
            return I, C1
    return None, C1


def curve(Y, ES, L, E):
    """That search, and the line which follows it wherever one value is wanted."""
    I, C1 = search(ES, L, E)
    return Y[L] if I is None else Y[I] + C1 * (Y[I] - Y[I - 1]) / (ES[I] - ES[I - 1])


def fdifeq(c, fixes):
    """Yields what each call of DESIC returns."""
    NBL, LDF, LBL, NDIV1, NBDIV1, DZ, DZ1 = c.NBL, c.LDF, c.LBL, c.NDIV1, c.NBDIV1, c.DZ, c.DZ1
    E, F, ET, EFIN, AF, BF, U, EFFSTR = arrays(c.fill, "E F ET EFIN AF BF U EFFSTR")
    ES, RS, PK, DSDE = arrays(c.fill.soil, "ES RS PK DSDE")

    # original: FDIFEQ
    # [4375-4400] set the constants
    CF = c.TAU / (c.GW * DZ)
    DZ2 = DZ * 2.0
    c.NND = c.NDT - 1
    if NBL == 1:
        DZ12 = DZ1 * 2.0
        CF1 = c.TAU / (c.GW * DZ1)

    while True:
        if NBL == 1:
            ER, F1, E11, EFIN1, AF1, BF1, U1, EFSTR1 = arrays(c.bed, "E F E1 EFIN AF BF U EFFSTR")
            ES1, RS1, PK1, DSDE1 = arrays(c.bed.soil, "ES RS PK DSDE")
            # [4430-4495] the image point and the first real point of the foundation
            DSED = curve(DSDE1, ES1, LBL, ER[1])
            F10 = F1[2] + DZ12 * (c.GC1 + c.DUDZ11) / DSED
            DF = (F1[2] - F10) / 2.0
            DF2DZ = (F1[2] - 2.0 * F1[1] + F10) / DZ1
            AC = (AF1[2] - AF1[1]) / DZ1
            ER[1] = F1[1] - CF1 * (DF * (c.GC1 * BF1[1] + AC) + DF2DZ * AF1[1])
            if ER[1] < EFIN1[1]:
                ER[1] = EFIN1[1]
            if ER[1] > E11[1]:
                ER[1] = E11[1]

        # [4505-4565] and of the fill
        DSED = curve(DSDE, ES, LDF, E[1])
        F0 = F[2] + DZ2 * (c.GC + c.DUDZ21) / DSED
        DF = (F[2] - F0) / 2.0
        DF2DZ = (F[2] - 2.0 * F[1] + F0) / DZ
        AC = (AF[2] - AF[1]) / DZ
        E[1] = F[1] - CF * (DF * (c.GC * BF[1] + AC) + DF2DZ * AF[1])
        if E[1] < EFIN[1]:
            E[1] = EFIN[1]

        if NBL == 1:
            # [4580-4665] the top point of the foundation
            EST = curve(RS, ES, LDF, E[1])
            DEST = EST - EFFSTR[1]
            UT = U[1] - DEST
            EFS1 = EFSTR1[NDIV1] + DEST
            for I in range(2, LBL + 1):
                if (C1 := EFS1 - RS1[I]) <= 0.0:
                    ER[NDIV1] = ES1[I] + C1 * (ES1[I - 1] - ES1[I]) / (RS1[I - 1] - RS1[I])
                    break
            else:
                ER[NDIV1] = ES1[LBL]

            # [4680-4795] the gradient at the bottom of the fill
            EST1 = curve(RS1, ES1, LBL, ER[NBDIV1])
            UT1 = U1[NBDIV1] - EST1 + EFSTR1[NBDIV1]
            DUDZ12 = (UT - UT1) / DZ1
            RPKER = curve(PK1, ES1, LBL, ER[NDIV1])
            PKE = curve(PK, ES, LDF, E[1])
            c.DUDZ21 = DUDZ12 * RPKER / PKE

            # [4815-4845] the rest of the foundation
            for I in range(2, NBDIV1 + 1):
                II, IJ = I - 1, I + 1
                DF = (F1[IJ] - F1[II]) / 2.0
                DF2DZ = (F1[IJ] - F1[I] * 2.0 + F1[II]) / DZ1
                AC = (AF1[IJ] - AF1[II]) / DZ12
                ER[I] = F1[I] - CF1 * (DF * (c.GC1 * BF1[I] + AC) + DF2DZ * AF1[I])
            # [4855-4865] keep it for the next step
            for I in range(1, NDIV1 + 1):
                F1[I] = ER[I]

        # [4875-4935] the rest of the fill
        if NBL == 2 or c.NDT >= 4:
            for I in range(2, c.NND + 1):
                if E[I] <= EFIN[I]:
                    continue
                II, IJ = I - 1, I + 1
                DF = (F[IJ] - F[II]) / 2.0
                DF2DZ = (F[IJ] - F[I] * 2.0 + F[II]) / DZ
                AC = (AF[IJ] - AF[II]) / DZ2
                E[I] = F[I] - CF * (DF * (c.GC * BF[I] + AC) + DF2DZ * AF[I])
                if E[I] <= EFIN[I]:
                    E[I] = EFIN[I]
                if E[I] > F[I]:
                    E[I] = F[I]
            # [4945-4955] keep it for the next step
            for I in range(1, c.NND + 1):
                F[I] = E[I]

        if NBL == 1:
            # [4970-5040] the gradients at the bottom of the foundation, and in the base
            I, C1 = search(ES1, LBL, ER[1])
            if I is None:
                RPKER, EST1 = PK1[LBL], RS1[LBL]
            else:
                C2 = C1 / (ES1[I] - ES1[I - 1])
                RPKER = PK1[I] + C2 * (PK1[I] - PK1[I - 1])
                EST1 = RS1[I] + C2 * (RS1[I] - RS1[I - 1])
            c.DUDZ11 = c.DUDZ10 * c.PK0 / RPKER
            UT1 = U1[1] - EST1 + EFSTR1[1]
            c.DUDZ10 = UT1 / c.DU0
        else:
            # [5055-5120] or at the bottom of the fill, and in the base
            I, C1 = search(ES, LDF, E[1])
            if I is None:
                PKE, EST = PK[LDF], RS[LDF]
            else:
                C2 = C1 / (ES[I] - ES[I - 1])
                PKE = PK[I] + C2 * (PK[I] - PK[I - 1])
                EST = RS[I] + C2 * (RS[I] - RS[I - 1])
            c.DUDZ21 = c.DUDZ10 * c.PK0 / PKE
            UT = U[1] - EST + EFFSTR[1]
            c.DUDZ10 = UT / c.DU0

        # [5135] ALPHA and BETA at the new void ratios
        vrfunc(c)

        # [5150-5175] the time, against those of drying and of the print
        c.TIME = c.TAU * c.NNN
        if c.TIME > c.TDS and c.MM == 1:
            # [5365-5390] the consolidation up to the start of drying, to which 5155 jumps
            c.MM = 2
            FINT = FromOne(intgrl(c.fill.E, DZ, c.E4))
            c.CSET = c.VRINT - FINT[c.NDT]
            c.SETC += c.CSET
            c.VRINT = FINT[c.NDT]
        if c.TIME >= c.DTIM:
            yield desic(c, fixes)
        c.NNN += 1
        if c.TIME >= c.TPRINT:
            break

    # [5190-5205] recover the true void ratios
    for I in range(2, c.NDT + 1):
        if E[I] > ET[I]:
            E[I] = ET[I]
    vrfunc(c)


def stability(c):
    """The end of FDIFEQ: whether it writes each of its three messages."""
    foundation = False
    if c.NBL == 1:
        # [5220-5270] the stability of the foundation
        AF1 = FromOne(c.bed.AF)
        RAF = AF1[1]
        for I in range(2, c.NBDIV1 + 1):
            if AF1[I + 1] > RAF:
                RAF = AF1[I + 1]
        foundation = abs(c.DZ1**2 * c.GW / (2.0 * RAF)) < c.TAU
    # [5285-5330] and of the fill
    AF, A, RK = *arrays(c.fill, "AF A"), FromOne(c.fill.soil.RK)
    RAF = AF[1]
    for I in range(2, c.NND + 1):
        if AF[I + 1] > RAF:
            RAF = AF[I + 1]
    fill = abs(c.DZ**2 * c.GW / (2.0 * RAF)) < c.TAU
    # [5345] the step against the time that water takes to cross a cell
    return foundation, fill, c.TAU >= A[c.ND] / (RK[1] * c.ND)


def vrfunc(c):
    # original: VRFUNC
    # [5585-5720] the same loop for the foundation, and for the fill below its crust
    for layer, count, L in ((c.bed, c.NDIV1, c.LBL), (c.fill, c.NDT, c.LDF)):
        if layer is None:
            continue
        E, AF, BF = arrays(layer, "E AF BF")
        ES, ALPHA, BETA = arrays(layer.soil, "ES ALPHA BETA")
        for I in range(1, count + 1):
            N, C1 = search(ES, L, E[I])
            if N is None:
                AF[I], BF[I] = ALPHA[L], BETA[L]
            else:
                CM = C1 / (ES[N] - ES[N - 1])
                AF[I] = ALPHA[N] + CM * (ALPHA[N] - ALPHA[N - 1])
                BF[I] = BETA[N] + CM * (BETA[N] - BETA[N - 1])

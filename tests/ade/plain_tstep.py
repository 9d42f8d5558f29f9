"""TSTEP one node at a time, in the listing's order, with none of the corrections.

legacy/ade/tstep.py takes many nodes and steps at once; test_plain_tstep.py holds the two together.
"""

import math

# original: TSTEP


def tstep(c, mesh, sizes, C):
    """One time step, in place. Subscripts count from 1, as in the listing."""
    NX, NBX, NY, NBY = mesh.NX, mesh.NBX, mesh.NY, mesh.NBY
    DT, PFACT, DX, DY = sizes.DT, sizes.PFACT, 12.0 * sizes.DX, 12.0 * sizes.DY
    SU, DSW, PERX, PPI, ALOAD, E, G = map(FromOne, (c.SU, c.DSW, c.PERX, c.PPI, c.ALOAD, c.E, c.G))
    # [6-10] upward, and inward along each row
    NBY1 = NY - NBY + 1
    for II in range(2, NY + 1):
        for JJ in range(NX, 0, -1):
            # [11] the outer side keeps its suction
            if JJ == NX:
                pass
            # [12] the centre line copies the next node outward (line 34)
            elif JJ == 1:
                SU[II, JJ] = SU[II, JJ + 1]
            # [13] the structure's base copies the node below (line 36)
            elif JJ < NBX and II == NBY1:
                SU[II, JJ] = SU[II - 1, JJ]
            # [14] its wall copies the next node outward
            elif JJ == NBX and II > NBY1:
                SU[II, JJ] = SU[II, JJ + 1]
            # [15-16] the structure and the watered surface are skipped
            elif (JJ < NBX and II > NBY1) or (JJ >= NBX and II == NY):
                continue
            else:
                # [17-18] the ratios of permeability to the nodes below and inward
                RY = PERX[II, JJ] / PERX[II - 1, JJ]
                RX = PERX[II, JJ] / PERX[II, JJ - 1]
                # [19-24] the coefficients of Eq 4
                BY = DT * DSW[II, JJ] * PERX[II, JJ] / DY
                BX = DT * DSW[II, JJ] * PERX[II, JJ] * PFACT / DX
                BX1 = BX / DX
                BY1 = BY / DY
                B1 = 1.0 + BX1 + BY1
                B2 = 1.0 - BX1 - BY1
                # [25-28] the suctions above and inward, adjusted at a boundary of soils
                F1 = (1.0 - RX) / (1.0 + RX)
                F2 = (1.0 - RY) / (1.0 + RY)
                SY = SU[II + 1, JJ] + (SU[II + 1, JJ] - SU[II - 1, JJ]) * F2
                SX = SU[II, JJ - 1] + (SU[II, JJ + 1] - SU[II, JJ - 1]) * F1
                # [29-32] the new suction
                C1 = B2 * SU[II, JJ]
                C2 = BY1 * (SU[II - 1, JJ] + SY)
                C3 = BX1 * (SU[II, JJ + 1] + SX)
                SU[II, JJ] = (C1 + C2 + C3) / B1
            # [37-39] only a node with a suction gets a new DSW
            if SU[II, JJ] > 0:
                # [41-48] the slope of table C at the suction under no load
                S3 = PPI[II, JJ]
                EC = math.log10(max(SU[II, JJ] + ALOAD[II, JJ], 0.01))
                ET = bicube_slope(C, S3, EC)
                # [49-51] DSW (Eq 5c)
                EEE = (1.0 + E[II, JJ]) / G[II, JJ] * 27.679
                DSW[II, JJ] = -(1.0 / ET) * SU[II, JJ] * 100.0 * EEE * 2.30258


# original: BICUBE


def bicube_slope(table, S3, EC):
    """BICUBE as TSTEP calls it, with MM = 2."""
    # [6-15] the first element that holds the point, or else the last
    for M in range(len(table.left)):
        if table.left[M] <= S3 <= table.right[M] and table.bottom[M] <= EC <= table.top[M]:
            break
    # [16-29] the place within it, and the cubics along XX
    AA, BB = table.right[M] - table.left[M], table.top[M] - table.bottom[M]
    SL, T = (S3 - table.left[M]) / AA, (EC - table.bottom[M]) / BB
    F1, F2 = 1.0 - 3.0 * SL**2 + 2.0 * SL**3, SL**2 * (3.0 - 2.0 * SL)
    F3, F4 = AA * SL * (1.0 - SL) ** 2, AA * SL**2 * (SL - 1.0)
    # [33-36] the slopes of the cubics along YY
    G1, G2 = (-6.0 * T + 6.0 * T**2) / BB, (6.0 * T - 6.0 * T**2) / BB
    G3, G4 = 3.0 * T**2 - 4.0 * T + 1.0, 3.0 * T**2 - 2.0 * T
    # [42-62] the sixteen terms H, summed
    U, UX, UY, UXY = table.corners[:, :, M].tolist()
    I, J, K, L = range(4)
    return (
        (F1 * G1 * U[I] + F2 * G1 * U[J] + F2 * G2 * U[K] + F1 * G2 * U[L])
        + (F3 * G1 * UX[I] + F4 * G1 * UX[J] + F4 * G2 * UX[K] + F3 * G2 * UX[L])
        + (F1 * G3 * UY[I] + F2 * G3 * UY[J] + F2 * G4 * UY[K] + F1 * G4 * UY[L])
        + (F3 * G3 * UXY[I] + F4 * G3 * UXY[J] + F4 * G4 * UXY[K] + F3 * G4 * UXY[L])
    )


class FromOne:
    """An array with the listing's subscripts."""

    def __init__(self, array):
        self.array = array

    def __getitem__(self, node):
        return self.array[node[0] - 1, node[1] - 1]

    def __setitem__(self, node, value):
        self.array[node[0] - 1, node[1] - 1] = value

"""HUMIDY: the suction that a humidity of the soil air stands for. Both listings have it, with no labels."""

import math


def humidy(TE: float, H1: float) -> float:
    """The suction, in inches, of soil air at TE degrees Fahrenheit and relative humidity H1."""
    R, G, EM = 8.314e07, 981.0, 18.02  # gas constant, gravity and molar mass of water, in c.g.s. units
    TM = (TE - 32.0) * 5.0 / 9.0 + 273.0
    return R * TM * math.log(H1) / (G * EM * 2.54)

"""A PCDDF deck may be in any consistent units. The weight of water and the length of a month show which."""

# The range of GW from fresh water, rounded, to sea water. 1, 0.098 and 0.0098 each fit two usual systems.
_WATER = (
    (62.0, 64.5, "ft", "psf"),
    (0.062, 0.0645, "ft", "ksf"),
    (0.031, 0.0323, "ft", "tsf"),
    (0.43, 0.448, "ft", "psi"),
    (0.036, 0.0374, "in", "psi"),
    (9.7, 10.2, "m", "kPa"),
    (9700.0, 10200.0, "m", "Pa"),
    (995.0, 1030.0, "m", "kgf/m2"),
)
_DAY = {"day": 1, "week": 1 / 7, "hour": 24, "min": 1440, "s": 86400, "year": 1 / 365}


def system(GW: float, TPM: float) -> dict[str, str]:
    """The units of "length" and "stress" if GW shows them, and of "time" if TPM does."""
    units = {}
    for low, high, length, stress in _WATER:
        if low <= GW <= high:
            units = {"length": length, "stress": stress}
    for name, day in _DAY.items():
        if 28 * day <= TPM <= 31 * day:
            units["time"] = name
    return units

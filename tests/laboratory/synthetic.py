"""An oedometer test made from Terzaghi's theory. Run as a module, it prints decks/con1d/laboratory.csv."""

import numpy as np

HEIGHT, VOID_RATIO, CC, CS, PC, CV = 20.0, 1.10, 0.40, 0.05, 120.0, 2.0  # mm, kPa and m2/yr
PRESSURES = (12.5, 25, 50, 100, 200, 400, 800, 1600, 400, 100, 25)  # kPa, after 5 kPa of seating
TIMES = np.r_[0:60:2, 60:600:30, 600:7200:600, 7200:86401:7200]  # s


def _degree(T):
    M = np.pi * (np.arange(400)[:, None] + 0.5)
    return np.where(T > 0, 1 - (2 / M**2 * np.exp(-(M**2) * T)).sum(axis=0), 0)


def _yielded(P):
    """Log cycles past the preconsolidation pressure, with the corner rounded."""
    return np.log10(1 + (P / PC) ** 3) / 3


def rows(times=TIMES, cv=CV, noise=0.0, seed=0):
    """Pressure in kPa, time in s, and settlement in mm to the micrometre. Creep adds 3 % a log cycle."""
    random = np.random.default_rng(seed)
    before, greatest, start = 5.0, 5.0, 0.0
    for P in PRESSURES:
        fall = CS * np.log10(P / before) + (CC - CS) * max(_yielded(P) - _yielded(greatest), 0)
        step = HEIGHT * fall / (1 + VOID_RATIO)
        T = cv / (365 * 86400) * times / ((HEIGHT - start - step / 2) / 2000) ** 2
        share = _degree(T) + 0.03 * np.log10(1 + T)
        settlements = start + step * share / share[-1] + random.normal(0, noise, len(T)) * (T > 0)
        yield from ((P, float(t), round(float(s), 3)) for t, s in zip(times, settlements, strict=True))
        before, greatest, start = P, max(P, greatest), start + step


def as_csv(rows, header="pressure (kPa),time (s),settlement (mm)"):
    return "".join(f"{line}\n" for line in (header, *(",".join(f"{v:.10g}" for v in row) for row in rows)))


if __name__ == "__main__":
    print(as_csv(rows()), end="")

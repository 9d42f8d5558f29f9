"""Random tests whose right results are known."""

import math

import numpy as np

from tests.con1d.clay import SEATING_DIAL, TIMES, degree_of_consolidation, load, settlements, specimen

MM = 1 / 25.4  # in
M2_A_YEAR = (1000 * MM) ** 2 / (365 * 86400)  # in2/s
HEIGHT = 20 * MM
DOUBLING = (6, 15, 30, 60, 120, 240, 480, 900, 1800, 3600, 7200, 14400, 28800, 86400)


def between(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def one_load(times, moved):
    """A test of a seating load and 10 psi, under which the specimen settles so many inches."""
    readings = zip(times, SEATING_DIAL + np.asarray(moved), strict=True)
    return specimen([load(1, [(4, SEATING_DIAL)]), load(10, readings)], CH=round(HEIGHT, 4))


def terzaghi(random, times=None, cv=None):
    """A load of 14 noisy readings with secondary compression, and its Cv."""
    times = times or random.choice([TIMES, DOUBLING])
    cv, primary = cv or between(random, 0.4, 25) * M2_A_YEAR, between(random, 0.1, 1.0) * MM
    secondary, from_the_start = random.uniform(0.02, 0.12), random.random() < 0.5
    moved = []
    for time in times:
        T = cv * time / ((HEIGHT - primary / 2) / 2) ** 2
        creep = secondary * math.log10(1 + T if from_the_start else max(T, 1))
        moved.append(primary * (degree_of_consolidation(T) + creep) + random.gauss(0, 0.002 * MM))
    return one_load(times, moved), cv


def cut_short(random):
    """A load like those, whose readings end between U = 90 % and a log cycle later; and its Cv."""
    cv, T = between(random, 0.4, 4) * M2_A_YEAR, between(random, 0.85, 8.5)
    last = T * (HEIGHT / 2) ** 2 / cv
    return terzaghi(random, [*(t for t in DOUBLING if t < last / 1.3), round(last)], cv)


def logistic(random):
    """A load that is not Terzaghi's, and t50 and the time of inflection by construction on the true curve."""
    middle, power, primary = between(random, 100, 1500), random.uniform(0.9, 1.3), between(random, 0.3, 1.0)

    def share(time):
        return 1 / (1 + (middle / time) ** power)

    last, tail, tangent = share(86400), (share(86400) - share(28800)) / math.log(3), power / 4
    end = 0.5 + tangent * (last - 0.5 - tail * math.log(86400 / middle)) / (tangent - tail)
    half = (2 * share(6) - share(24) + end) / 2
    moved = [(primary * share(time) + random.gauss(0, 0.002)) * MM for time in DOUBLING]
    return one_load(DOUBLING, moved), (middle * (half / (1 - half)) ** (1 / power), middle)


def casagrande(P, settlement, F):
    """The construction on a true curve, given closely. F is the slope that is drawn at 45 degrees."""
    X, Y = np.log10(P), np.array(settlement) / F
    slope = np.gradient(Y, X)
    curvature = np.gradient(slope, X) / (1 + slope**2) ** 1.5
    I, K = np.argmax(curvature), np.argmax(slope)
    bisector = math.tan(math.atan(slope[I]) / 2)
    return 10 ** (X[I] + (Y[I] - Y[K] + slope[K] * (X[K] - X[I])) / (slope[K] - bisector))


def whole_test(random, times=None):
    """Loads that rise and then come off, on a clay or a silt; and that soil."""
    ratio, count = random.choice([(2, 6), (2, 7), (2, 8), (1.6, 9), (1.6, 11)])
    rising = [1, *(2.5 * ratio**n for n in range(count))]
    pressures = [*rising, *(rising[-1] / 4**n for n in range(1, random.randint(2, 4)))]
    past, CC = between(random, 8, rising[-1] / 4), between(random, 0.04, 0.2)
    clay = {"past": past, "CC": CC, "CS": CC * random.uniform(0.05, 0.2)}
    finals = settlements(pressures, **clay)
    times = times or random.choice([TIMES, DOUBLING, (4, 600, 86400), (6, 86400)])
    cv, at_once = between(random, 0.4, 25) * M2_A_YEAR, random.choice([0, 0.1, 0.3, 0.8])
    LUN, direction = random.choice([(5, -1), (200, 1), (550, -1), (600, 1)])
    NDEG, loads, before = random.choice(["", 4, 5]), [], 0.0
    for P, after in zip(pressures, finals, strict=True):
        U = [at_once + (1 - at_once) * degree_of_consolidation(cv * time / 0.45**2) for time in times]
        moved = [before + (after - before) * share + random.gauss(0, 0.002 * MM) for share in U]
        loads.append(load(P, zip(times, SEATING_DIAL + direction * np.array(moved), strict=True)))
        before = after
    return specimen(loads, CH=1.02, LUN=LUN, NDEG=NDEG, PINSTU=round(past / 2, 2)), clay


def _normal(X):
    """A slope that grows as the normal distribution does."""
    return X * (1 + np.vectorize(math.erf)(X / 2**0.5)) / 2 + np.exp(-(X**2) / 2) / (2 * math.pi) ** 0.5


def _rounded(X, width):
    return width * np.logaddexp(0, X / width)


# The settlement beyond the recompression line, in units of CC - CS, at X log cycles past the knee.
# A sensitive clay and a flattening one are steepest just after it.
KNEES = {
    "rounded": _rounded,
    "sensitive": lambda X, width: 2.5 * np.log1p(_rounded(X, width) / 2.5),
    "hyperbola": lambda X, width: (X + np.hypot(X, 1.5 * width)) / 2,
    "normal": lambda X, width: _normal(X / (1.8 * width)) * 1.8 * width,
    "flattening": lambda X, width: 2 * -np.expm1(-(X + np.hypot(X, width)) / 4),
}


def compression_curve(random, shape):
    """A test with a knee of that shape, and the function that gives its settlement from the pressure."""
    ratio, count = random.choice([(2, 6), (2, 7), (2, 7), (2, 8), (1.6, 9), (1.6, 11)])
    first = random.choice([1.81, 3.63])
    rising = [0.73, *(round(first * ratio**n, 2) for n in range(count))]
    past, width = between(random, max(rising[2], 7), rising[-1] / 4), between(random, 0.04, 0.22)
    CC = between(random, 0.05, 0.22)
    CS = CC * random.uniform(0.06, 0.2)

    def settlement(P):
        return CS * np.log10(P) + (CC - CS) * KNEES[shape](np.log10(np.divide(P, past)), width)

    falling = [rising[-1] / 4, rising[-1] / 16]
    finals = [*settlement(rising), *(settlement(rising[-1]) - CS * math.log10(4) * n for n in (1, 2))]
    dials = [SEATING_DIAL + final - finals[0] + random.gauss(0, 0.004 * MM) for final in finals]
    loads = [load(P, [(86400, dial)]) for P, dial in zip(rising + falling, dials, strict=True)]
    return specimen(loads, NDEG=random.choice(["", "", 4, 5]), PINSTU=round(past / 2, 2)), settlement


def reading_cards(deck):
    """The numbers of the cards of a single test that are readings."""
    cards = deck.splitlines()
    ends = [False] * 6 + [float(text[:8]) == 99 for text in cards[6:]]
    return [n + 1 for n in range(7, len(cards)) if not (ends[n] or ends[n - 1])]


def with_dial(deck, numbers, change):
    """The deck with the dial reading on those cards changed."""
    cards = deck.splitlines()
    for n in numbers:
        text = f"{change(float(cards[n - 1][8:14])):.4f}".replace("-0.", "-.")[:6]
        cards[n - 1] = cards[n - 1][:8] + text
    return "\n".join(cards) + "\n"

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


def terzaghi(random, times=None):
    """A load of 14 noisy readings with secondary compression, and its Cv."""
    times = times or random.choice([TIMES, DOUBLING])
    cv, primary = between(random, 0.4, 25) * M2_A_YEAR, between(random, 0.1, 1.0) * MM
    secondary, from_the_start = random.uniform(0.02, 0.12), random.random() < 0.5
    moved = []
    for time in times:
        T = cv * time / ((HEIGHT - primary / 2) / 2) ** 2
        creep = secondary * math.log10(1 + T if from_the_start else max(T, 1))
        moved.append(primary * (degree_of_consolidation(T) + creep) + random.gauss(0, 0.002 * MM))
    return one_load(times, moved), cv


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


def casagrande(clay, F):
    """The construction on the true curve of `settlements`; F is the slope that is drawn at 45 degrees."""
    P = np.geomspace(1, 1000, 3001)
    X, Y = np.log10(P), np.array(list(settlements(P, **clay))) / F
    slope = np.gradient(Y, X)
    I = np.argmax(np.gradient(slope, X) / (1 + slope**2) ** 1.5)
    bisector = math.tan(math.atan(slope[I]) / 2)
    return 10 ** (X[I] + (Y[I] - Y[-1] + slope[-1] * (X[-1] - X[I])) / (slope[-1] - bisector))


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

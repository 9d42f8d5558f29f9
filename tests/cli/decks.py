"""SWELL1's sample, and what can be wrong with it."""

import legacy
from tests.support.decks import punch, sample

WYOMING = sample("swell1", "wyoming")
RESULT = legacy.run("swell1", WYOMING)
BROKEN = punch(WYOMING, 10, 25, "-")
BAD = punch(WYOMING, 5, 30, "O")
ENDLESS = punch(WYOMING, 5, 11, "99999")
DOUBTFUL = punch(WYOMING, 6, 21, "   1.0E-05")

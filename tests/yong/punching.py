"""Making YONG decks from numbers."""

import legacy


def integers(*values):
    return "".join(f"{value:5d}" for value in values)


def reals(*values):
    """Each with as many digits as its ten columns hold."""
    spellings = ([f"{value:10.{digits}g}" for digits in range(9, 2, -1)] for value in values)
    return "".join(next(text for text in texts if len(text) == 10) for texts in spellings)


def listed(values):
    return [reals(*values[first : first + 8]) for first in range(0, len(values), 8)]


def deck(METHOD, *cards):
    return "\n".join(["TITLE", "P", integers(METHOD), *cards]) + "\n"


def flow(MX, HX, HT, TOUT, *, KD=1, D=((0.1,),), KVOL=0, V=(), start=((0, 0.1),), TH0=0.5, **more):
    """A problem of method 2. `D`, `V` and `start` hold a tuple for each card."""
    ends = more.get("KNEAR", 0), more.get("KFAR", 0)
    switches = MX, len(start), len(TOUT), KD, len(D) * (KD == 6), KVOL, len(V) * (KVOL == 2), *ends
    mesh = reals(HX, HT, more.get("TSTART", 0), 0 if ends[0] else TH0)
    return deck(2, integers(*switches), mesh, *(reals(*card) for card in (*D, *V, *start)), *listed(TOUT))


def measured(TIME, THI, TH0, XI, N, points):
    """A problem of method 1, from points of the profile."""
    return deck(1, integers(N, 1, len(points)), reals(TIME, THI, TH0, XI), *(reals(*p) for p in points))


def radial(T1, TIME, ER, NFIRST=0):
    gauge = integers(len(TIME), NFIRST) + reals(1, T1)
    return deck(3, integers(2), gauge, *(reals(*reading) for reading in zip(TIME, ER, strict=True)))


def run(text):
    return legacy.run("yong", text)

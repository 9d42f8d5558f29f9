"""YONG decks by name, from numbers."""

import legacy


def deck(METHOD, **fields):
    return {"program": "yong", "problem": [{"NPROB": "P", "METHOD": METHOD, **fields}]}


def rows(names, values):
    return [dict(zip(names.split(), row, strict=False)) for row in values]


def flow(MX, HX, HT, TOUT, *, KD=1, D=((0.1,),), KVOL=0, V=(), start=((0, 0.1),), TH0=0.5, **more):
    """A problem of method 2. `D`, `V` and `start` hold a tuple for each card."""
    more |= {"diffusivity": rows("TH D", D)} if KD == 6 else rows("B C", D)[0]
    if KVOL:
        more |= {"strain": rows("TH V", V)} if KVOL == 2 else rows("V0 DS", V)[0]
    if not more.get("KNEAR"):
        more["TH0"] = TH0
    return deck(2, MX=MX, HX=HX, HT=HT, TOUT=TOUT, KD=KD, KVOL=KVOL, profile=rows("X TH", start), **more)


def measured(TIME, THI, TH0, XI, N, points):
    """A problem of method 1, from points of the profile."""
    return deck(1, N=N, KDIV=1, TIME=TIME, THI=THI, TH0=TH0, XI=XI, profile=rows("X TH", points))


def radial(T1, TIME, ER, NFIRST=0):
    return deck(3, KSWELL=2, NFIRST=NFIRST, T1=T1, readings=rows("TIME ER", zip(TIME, ER, strict=True)))


def run(given):
    return legacy.run("yong", given, digits="all" if isinstance(given, dict) else "cards")

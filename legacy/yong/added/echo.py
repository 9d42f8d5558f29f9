"""YONG's listing is soildeck's own, and is no copy of its deck."""

from ...engine.echo import Echo, Echoed, Pages
from ...fortran.faults import DeckError
from .. import listing


def _read(pages: Pages) -> Echoed:
    raise DeckError(
        "this is a listing of YONG, which prints too little of its deck to recover it: neither the switches "
        "nor the starting profile. `run --archive` keeps a deck with its listing"
    )


ECHO = Echo((listing.BANNER,), _read)

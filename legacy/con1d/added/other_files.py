"""Files that are given to CON1D in place of a deck, and control cards that are left lying beside one."""

import os
import re
from collections.abc import Iterator
from pathlib import PurePath

from ...engine.options import Options
from ...fortran.cards import CardReader
from ...fortran.faults import Fault, Kind

_AGS = re.compile(r'"?GROUP"?[,;\t]|"\*\*PROJ"')
_NUMBER = re.compile(r" *(?:\d+\.?\d*|\.\d+) *")
_END_OF_TEST = re.compile(r" *99(?:\.0*)? *9\.?9999")
_OF_A_CSV_FILE = (
    'height = "... mm"',
    'diameter = "... mm"',
    "specific_gravity = ...",
    'mass = "... g"',
    'water_content = "... %"',
)


def refuse_other_file(cards: CardReader) -> None:
    """Stop, and say what to do, if the file is a laboratory's or is of the form that CONVERT reads."""
    if cards.wording != "cards":
        return
    path, first = cards.source.name, next(filter(None, cards.images), "")
    if _AGS.match(first):
        fault = _laboratory_file(path, "an AGS file", (), Kind.FOREIGN_DECK)
    elif path.lower().endswith(".csv") and any(re.search("[,;\t]", text) for text in cards.unread()[6:]):
        fault = _laboratory_file(path, "a table", _OF_A_CSV_FILE, Kind.OTHER)
    elif _is_of_older_form(cards.unread()):
        cause = (
            "this has the four cover cards of a CON1D file made before February 1983, and not the six of "
            "form EL-548; `soildeck convert FILE -o NEW.dat` adds the water contents and the overburden"
        )
        fault = Fault(cause, path, kind=Kind.FOREIGN_DECK)
    else:
        return
    cards.faults[:] = [fault]
    cards.stop()


def _laboratory_file(path: str, what: str, keys: tuple[str, ...], kind: Kind) -> Fault:
    from ...named.writing import literal

    readings = f"readings = {literal(PurePath(path).name)}"
    advice = (
        f"this is {what}, not a deck. To work up an oedometer test from it, save these lines beside it as "
        "test.toml, fill in the values, and run `soildeck run con1d test.toml --si`:"
    )
    lines = ('program = "con1d"', "[oedometer]", readings, *keys, 'overburden = "... kPa"')
    return Fault(advice, path, kind=kind, below=lines)


def _is_of_older_form(cards: list[str]) -> bool:
    """There card 4 has the final weights from column 1, and card 5 is the first load."""
    if not any(map(_END_OF_TEST.match, cards[6:])):
        return False
    weights, load = cards[3], cards[4]
    numbers = (weights[:8], weights[8:16], load[:8])
    return all(map(_NUMBER.fullmatch, numbers)) and not load[16:48].strip()


def unused_control_cards(path: str, options: Options) -> Iterator[Fault]:
    """A file DECK.ctl is read only if it is asked for. A user who gives a switch has chosen to do without."""
    if options["adjust"] or any(options[name] is not None for name in ("control", "iout", "itdw")):
        return
    stem = os.path.splitext(path)[0]
    if found := next(filter(os.path.isfile, (f"{stem}.ctl", f"{stem}.CTL")), None):
        cause = f"the control cards beside this deck are not used; to use them, add --control {found}"
        yield Fault(cause, path, error=False)

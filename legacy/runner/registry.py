"""The programs and their published decks. A program, and numpy, is imported only when it is asked for."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..fortran.faults import DeckError

if TYPE_CHECKING:
    from ..engine.program import Program

PROGRAMS = {
    "swell1": "One-dimensional moisture flow and swell in clay (Lytton and Watt, 1970)",
    "gchpip7": "Two-dimensional moisture flow and swell in clay (Lytton and Watt, 1970)",
    "ade": "Heave of a slab with time, the WES ADE code (Johnson and Desai, 1975)",
    "pcddf": "Consolidation and desiccation of dredged fill (Cargill, 1985)",
    "con1d": "Reduction and analysis of oedometer tests (Gavlick, 1983)",
    "conplot": "Drawings of oedometer tests from CON1D's TAPE1 (Gavlick, 1983)",
    "yong": "Unsaturated flow and swelling, a reconstruction (Yong and Wong, 1974)",
}

# The decks and goldens are inside an installed package, and beside it in a checkout.
_PACKAGE = Path(__file__).resolve().parents[1]
_PUBLISHED = _PACKAGE / "_published" if (_PACKAGE / "_published").is_dir() else _PACKAGE.parent
DECKS = _PUBLISHED / "decks"
GOLDEN = _PUBLISHED / "golden"


def find(name: str) -> "Program[Any]":
    if name.lower() not in PROGRAMS:
        raise DeckError(f"there is no program {name!r}; the programs are {', '.join(PROGRAMS)}")
    program: Program[Any] = import_module(f"..{name.lower()}.program", __package__).PROGRAM
    return program

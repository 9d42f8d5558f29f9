"""The registry of programs, and what a program's folder declares.

Nothing here imports numpy or any program. A folder `legacy/NAME` holds:

    __init__.py   PROGRAM, a `Program`; imports nothing heavy
    cards.py      LAYOUTS, its card layouts in deck order
    deck.py       read(cards, options): the whole deck, checked, with nothing computed
    main.py       run(deck, job): compute, print and fill the tables
    plots.py      draw(deck, tables): yield matplotlib figures
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any, Literal

from .fortran.faults import DeckError
from .fortran.machines import Machine

PROGRAMS = {
    "swell1": "One-dimensional moisture flow and swell in clay (Lytton and Watt, 1970)",
    "gchpip7": "Two-dimensional moisture flow and swell in clay (Lytton and Watt, 1970)",
    "ade": "Heave of a slab with time, the WES ADE code (Johnson and Desai, 1975)",
    "pcddf": "Consolidation and desiccation of dredged fill (Cargill, 1985)",
    "con1d": "Reduction and analysis of oedometer tests (Gavlick, 1983)",
    "conplot": "Drawings of oedometer tests from CON1D's TAPE1 (Gavlick, 1983)",
    "yong": "Unsaturated flow and swelling, a reconstruction (Yong and Wong, 1974)",
}

Options = Mapping[str, Any]


@dataclass(frozen=True)
class Option:
    """A keyword of `legacy.run` and the `--flag` of the same name.

    A program receives an input as a `Source`, an output as the path given, and None for what is absent.
    """

    name: str
    help: str
    kind: Literal["value", "input", "output"] = "value"
    choices: tuple[Any, ...] = ()
    default: Any = None
    metavar: str | None = None
    multiple: bool = False  # the flag may be repeated; the program receives a tuple
    convert: Callable[[Any], Any] | None = None  # checks one value; raises ValueError to refuse it

    def settle(self, given: Any) -> Any:
        """The value that the program receives for what the user gave."""
        if given is None:
            return () if self.multiple else self.default
        if self.multiple:
            return tuple(map(self._one, given if isinstance(given, list | tuple) else [given]))
        return self._one(given)

    def _one(self, given: Any) -> Any:
        if self.choices:
            for choice in self.choices:
                if str(choice) == str(given):
                    return choice
            raise DeckError(f"--{self.name}: {given!r} is not one of {', '.join(map(str, self.choices))}")
        try:
            return self.convert(given) if self.convert else given
        except (ValueError, TypeError) as error:
            raise DeckError(f"--{self.name}: {error}") from None


BLANKS = Option(
    "blanks",
    "Read blanks in a number as zeros, like the original, or ignore them.",
    choices=("zero", "ignore"),
    default="zero",
)


@dataclass(frozen=True)
class Program:
    name: str
    machine: Machine
    own_options: tuple[Option, ...] = ()
    drawn_by: tuple[str, str] | None = None  # another program that draws for it, and the file it is fed

    @property
    def options(self) -> tuple[Option, ...]:
        return (*self.own_options, BLANKS)

    def part(self, name: str) -> ModuleType:
        return import_module(f"{__package__}.{self.name}.{name}")


def find(name: str) -> Program:
    if name.lower() not in PROGRAMS:
        raise DeckError(f"there is no program {name!r}; the programs are {', '.join(PROGRAMS)}")
    program: Program = import_module(f"{__package__}.{name.lower()}").PROGRAM
    return program

"""What a run may have to say against its own result.

A defect is a fault of the original that affects this run. A doubt is evidence from this run that its
result is wrong.
"""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..fortran.record import Record


@dataclass(frozen=True)
class Defect:
    """A defect that is kept. This drives its warning, `--fix`, the audit and its row in the manual.

    The code that keeps it is marked `# quirk: NAME: ...`, and its correction `# fix: NAME: ...`.
    """

    name: str  # short, in lower case with hyphens, and never changed once released
    what: str  # what the original does: a clause for the one-line warning
    more: str = ""  # further sentences for the manual: the evidence, the size, how to avoid it
    fix: str = ""  # a clause saying what the correction does, if there is one
    unfixed: str = ""  # otherwise, a clause saying why there is none
    round_off: bool = False  # whether `--arithmetic exact` takes it out, so that the audit can size it
    effect: str = ""  # a short clause for the summary, on what it does to a run; {} stands for the detail

    def warning(self, detail: str = "", *, advise: bool = True) -> str:
        """One line. `detail` says where, or by how much, it affects this run."""
        advice = f"--fix {self.name} corrects it" if self.fix and advise else ""
        return f"defect [{self.name}]: " + "; ".join(filter(None, (self.what, detail, advice)))

    def in_short(self, detail: str = "") -> str:
        """What it does to this run."""
        return (self.effect or self.what).replace("{}", detail).removesuffix(" ()")

    def at(self, card: Record, field: str, detail: str = "") -> None:
        """Warn while the deck is read, so that `check` says it too."""
        card.warn_of(self.name, field, self.warning(detail), self.in_short(detail))


class Fixes:
    """The corrections that the user asked for. There is one way to ask: `DEFECT in fixes`."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self.names = tuple(names)

    def __contains__(self, defect: Defect) -> bool:
        return defect.name in self.names

    def __bool__(self) -> bool:
        return bool(self.names)

    def plus(self, *defects: Defect) -> "Fixes":
        return Fixes([*self.names, *(defect.name for defect in defects if defect not in self)])


class Doubt(NamedTuple):
    name: str  # of the check that failed, in lower case with hyphens
    where: str  # where and when it began
    what: str  # the evidence, and how large it is
    advice: str  # what to try

    def __str__(self) -> str:
        return f"[{self.name}] {self.where}: {self.what}. Try: {self.advice}"


class Check(NamedTuple):
    """A kind of doubt. This drives `soildeck explain` and its row in the manual."""

    name: str  # short, in lower case with hyphens, and never changed once released
    meaning: str  # a clause: what was found, and what that means for the result
    advice: str  # a clause: what to try

    def doubt(self, where: str, what: str, advice: str = "") -> Doubt:
        """This check has failed. `advice` is for this run, where it can be more exact than the usual."""
        return Doubt(self.name, where, what, advice or self.advice)


def correction_heading(fixes: Sequence[str]) -> list[str]:
    """The first lines of a corrected listing."""
    words = f"CORRECTED RUN, NOT WHAT THE ORIGINAL PRINTED. FIXED: {', '.join(fixes)}"
    return textwrap.wrap(words, 131, break_on_hyphens=False)

"""The reports' figures, redrawn from runs of the published decks, by their captions and the text.

The scans lost the pictures, so none has been compared. A measurement is shown only if the text gives it.
There is a module for each report, whose `figures` yields each under its name in the report's account.
"""

from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NOTE = "REDRAWN from a run. It has not been compared: the scan lost the picture"


def redrawn(report: str) -> Iterator[tuple[str, "Figure"]]:
    """`report` is a name such as cargill-1985."""
    from ...output.marks import mark

    module = f".{report.rpartition('-')[0].replace('-', '_')}"
    if module[1:].isidentifier() and find_spec(module, __package__):
        for name, figure in import_module(module, __package__).figures():
            yield name, mark(figure, (), (), NOTE)

"""One card as it was read: its values by Fortran name, and the reporting of their faults."""

from dataclasses import dataclass, replace
from typing import Any

from .faults import Fault, Kind
from .layout import Field, Layout


@dataclass(slots=True)
class Cell:
    """One field of a card. A bad one holds 0 or NaN, so that reading can go on to find more faults."""

    field: Field
    first: int
    last: int
    value: Any
    blank: bool = False
    bad: bool = False


class Record:
    """`card.MX` is the value of the field MX; `card.values` has them all, in order, for an echo."""

    def __init__(self, source: str, number: int, text: str, layout: Layout, faults: list[Fault]) -> None:
        self.source = source
        self.number = number
        self.text = text
        self.layout = layout
        self.cells: dict[str, Cell] = {}
        self._faults = faults

    def __getattr__(self, name: str) -> Any:
        try:
            return self.__dict__["cells"][name].value
        except KeyError:
            raise AttributeError(name) from None

    @property
    def values(self) -> list[Any]:
        return [cell.value for cell in self.cells.values()]

    def changed(self, **values: Any) -> "Record":
        """A copy with other values in some fields. Its text stays as it was punched."""
        other = Record(self.source, self.number, self.text, self.layout, self._faults)
        other.cells = dict(self.cells)
        for name, value in values.items():
            other.cells[name] = replace(self.cells[name], value=value, blank=False)
        return other

    def blank(self, name: str) -> bool:
        return self.cells[name].blank

    def good(self, *names: str) -> bool:
        """Whether no error has been found in these fields, or in any if none is named."""
        return not any(self.cells[name].bad for name in names or self.cells)

    def span(self, first: str, last: str, mesh: range, what: str) -> range:
        """The stations, rows or columns from one field to another; none if off the mesh or reversed."""
        low, high = self.cells[first].value, self.cells[last].value
        for name, place in ((first, low), (last, high)):
            if place not in mesh:
                self.error(
                    name, f"{what} {place} is off the mesh, which here runs from {mesh[0]} to {mesh[-1]}"
                )
        if high < low and self.good(first):
            self.error(last, f"the {what}s are out of order: {low} to {high}")
        return range(low, high + 1) if self.good(first, last) else range(0)

    def error(self, name: str, message: str, kind: Kind = Kind.OTHER) -> None:
        """Report a field's first error, and let the reading go on."""
        cell = self.cells[name]
        if not cell.bad:
            cell.bad = True
            self.report(message, (cell.first, cell.last), name, kind=kind)

    def warn(self, name: str, message: str, kind: Kind = Kind.OTHER, *, slight: bool = False) -> None:
        cell = self.cells[name]
        if not cell.bad:
            self.report(message, (cell.first, cell.last), name, error=False, kind=kind, slight=slight)

    def warn_of(self, defect: str, name: str, message: str, effect: str = "") -> None:
        """Warn, on one line, that a field meets a defect of the original."""
        cell = self.cells[name]
        if not cell.bad:
            columns = (cell.first, cell.last)
            self._faults.append(
                Fault(
                    message,
                    self.source,
                    self.number,
                    columns,
                    name,
                    error=False,
                    defect=defect,
                    effect=effect,
                )
            )

    def report(
        self,
        message: str,
        columns: tuple[int, int] = (0, 0),
        variable: str = "",
        *,
        error: bool = True,
        kind: Kind = Kind.OTHER,
        slight: bool = False,
    ) -> None:
        """Report a fault in some columns, or in the card as a whole."""
        self._faults.append(
            Fault(
                message,
                self.source,
                self.number,
                columns,
                variable,
                self.text,
                error,
                kind=kind,
                slight=slight,
            )
        )

"""PCDDF's deck by name, for a new problem or a continuation, and the short spellings that it allows."""

import math
import operator
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...fortran.layout import NOT_NEGATIVE, POSITIVE, Field, Quantity, Rule, at_least
from ...named.document import Document, ValueWithPlace, listed
from ...named.form import Card, Closing, Count, Form, Repeat, Scope, When, equals
from ...named.lines import Path
from ...named.plain import plain
from ...named.rows import entries
from ...named.units import UnitError, value_in
from ...named.values import described, is_blank
from .. import cards as lines
from ..common import Common, Layer
from ..setup import CELLS, from_points
from .schedule import step_limits

_FIELDS = {field.name: field for layout in lines.LAYOUTS for field in layout.fields}
_NEVER = 1e30  # a start of drying
_NO_DRYING: dict[str, Any] = {
    **dict.fromkeys(("DL", "SL", "TPM", "DREFF", "CE", "SAT", "H2"), 0.0),
    "TDS": _NEVER,
    "MS": 1,
    "climate": [{"PEP": 0.0, "RF": 0.0}] * 12,
}
_NOT_AFTER = {"ATDS": _NEVER, "NMS": 1}  # no drying after a print
_LAW = (
    Field("A", "void ratio at one unit of stress, in e = A s^B", valid=POSITIVE, quantity=Quantity.BY_VOLUME),
    Field("B", "exponent in e = A s^B", valid=Rule(partial(operator.gt, 0), "below 0")),
    Field("C", "permeability at a void ratio of 1, in k = C e^D", lines.VELOCITY, POSITIVE),
    Field("D", "exponent in k = C e^D", valid=NOT_NEGATIVE),
)
_TOP = Field(
    "E00",
    "void ratio of the foundation at zero effective stress",
    valid=POSITIVE,
    quantity=Quantity.BY_VOLUME,
)
_SHORT_PRINTS = Repeat("prints", Card(lines.PRINT, "AHDF ATDS NMS NNSC"))
_POINTS = 51  # in a table made from laws: the most that the original holds
_MARGIN = 3.0  # the table reaches this many times the greatest load, for --set and for a continuation
_SURFACE = 0.01  # the share of a foundation's own weight at which the law is taken to level off


class _PowerLaw(NamedTuple):
    """A soil with e = A s^B and k = C e^D, in the deck's units. Absurd values raise an ArithmeticError."""

    A: float
    B: float
    C: float
    D: float

    def void_ratio(self, stress: float) -> float:
        return float(self.A * stress**self.B)

    def stress(self, E: float) -> float:
        return float((E / self.A) ** (1.0 / self.B))

    def own_weight(self, GC: float, height: float) -> float:
        """About the effective stress under a layer at rest, whose solids have the buoyant unit weight GC."""
        weight = GC * height
        for _ in range(20):
            weight = GC * height / (1.0 + self.void_ratio(weight))
        return weight

    def at_surface(self, weight: float) -> float:
        """A void ratio for the unloaded top of a layer of this weight, where the law itself has no limit."""
        return self.void_ratio(_SURFACE * weight)

    def table(self, E00: float, load: float) -> list[tuple[float, float, float]]:
        """Rows of void ratio, stress and permeability, from E00 at no stress; each later one is on the laws.

        The void ratios fall by equal ratios, so stress and permeability change by equal ratios too.
        """
        last = self.void_ratio(_MARGIN * max(load, self.stress(E00)))
        if not last > 0:
            raise ArithmeticError
        voids = [float(f"{E:.8g}") for E in np.geomspace(E00, last, _POINTS)]
        rows = [(E, self.stress(E) if n else 0.0, self.C * E**self.D) for n, E in enumerate(voids)]
        if len(set(voids)) < _POINTS or not all(0 < value < np.inf for row in rows[1:] for value in row):
            raise ArithmeticError
        return rows


class _Expansion:
    """Writes out what a deck leaves out, or gives in short."""

    def __init__(self, document: Document) -> None:
        self.document, self.data = document, _without_blanks(document.data)

    def expanded(self) -> Mapping[str, Any]:
        data = self.data
        self._default(NPROB=1, NDATA1=1, NDATA2=1)
        new = self._value(data, "NDATA1") == 1
        if not new and self._value(data, "NDATA1") != 2:
            data.pop("drying", None)
            return data
        prints = self._prints()
        dries = self._dries(prints, new)
        if new:
            mesh = not data.keys().isdisjoint(("NBDIV", "NBDIV1", "TAU"))
            self._default(NPT=1, NSC=1, E0=0.0, XEL=0.0, IMPLY=2 if mesh else 1)
            if "foundation" in data:
                self._default(NBL=1)
            if self._value(data, "IMPLY") == 2:
                self._default(NBDIV=CELLS, **({"NBDIV1": CELLS} if self._value(data, "NBL") == 1 else {}))
            if not self._value(data, "ZK0"):
                self._default(DU0=1.0)
            self._tabulate(prints, dries)
        else:
            self._default(NNSC=1)
        self._after_prints(prints, dries, new)
        return data

    def _default(self, **values: Any) -> None:
        self.data.update({name: value for name, value in values.items() if name not in self.data})

    def _value(self, table: Mapping[str, Any], name: str) -> float | None:
        """None if it is missing or faulty, which is told when the cards are filled."""
        given = table.get(name)
        with suppress(UnitError):
            text = str(plain(given.value if isinstance(given, ValueWithPlace) else given))
            return value_in(text, _FIELDS[name], self.document.units)
        return None

    def _prints(self) -> list[dict[str, Any]]:
        """A table for each print time, however they were given. `prints` may be a plain list of times."""
        document, given = self.document, self.data.get("prints", [])
        if (times := listed(given)) and all(isinstance(plain(time), str | int | float) for time in times):
            given = [
                {"PRINT": ValueWithPlace(time, *document.place(("prints", n)), False)}
                for n, time in enumerate(times)
            ]
        found = entries(document, given, ("prints",), _SHORT_PRINTS, document.units) or []
        self.data["prints"] = prints = [
            {
                name: value
                if isinstance(value, ValueWithPlace)
                else ValueWithPlace(value, *document.place((*path, name)), False)
                for name, value in _without_blanks(row).items()
            }
            for row, path, _ in found
        ]
        return prints

    def _dries(self, prints: list[dict[str, Any]], new: bool) -> bool:
        """Whether the fill is to dry. If not, the values of drying are set so that it never starts."""
        document, data = self.document, self.data
        wanted, idle = plain(data.pop("drying", None)), _NO_DRYING if new else _NOT_AFTER
        given = [name for name in idle if name in data]
        given += [name for name in _NOT_AFTER if name not in given and any(name in row for row in prints)]
        if wanted is not None and not isinstance(wanted, bool):
            document.error(("drying",), "must be true or false, without quotes")
            return False
        if wanted or (wanted is None and (given or not new)):
            if len(missing := [name for name in idle if name not in data]) > 2:
                words = f"needs {', '.join(missing)}; or write drying = false, if the fill stays under water"
                document.error(("drying",), words)
            return True
        if wanted is None:
            document.warn(
                ("drying",), "no values are given for it, so the fill does not dry; drying = false says so"
            )
        elif given:
            document.warn(("drying",), f"is false, so these are not used: {', '.join(given)}")
        data.update(idle)
        if new and "time" in document.units:  # so that the cards, too, show their unit of time
            data["TPM"] = value_in("30 day", _FIELDS["TPM"], document.units)
        document.generated.update({(name,): ("drying",) for name in idle})
        return False

    def _after_prints(self, prints: list[dict[str, Any]], dries: bool, new: bool) -> None:
        """Where a print has no lift, and no ATDS or NMS, drying goes on as if there were no print."""
        sources = ("TDS", "MS", "TPM") if new else ("ATDS", "NMS", "TPM")
        start, month, TPM = (self._value(self.data, name) for name in sources)
        for row in prints:
            row.setdefault("NNSC", 1)
            time, lift = self._value(row, "PRINT"), self._value(row, "AHDF")
            if not dries:
                row.update(_NOT_AFTER)
            elif lift or row.keys() & _NOT_AFTER.keys():
                start, month = self._value(row, "ATDS"), self._value(row, "NMS")
                sources = ("ATDS", "NMS", "TPM")
            elif start is not None and month is not None and time is not None and TPM and TPM > 0:
                past = max(math.floor(min((time - start) / TPM, _NEVER) + 1e-9), 0) if time > start else 0
                row.update(ATDS=float(f"{start + past * TPM:.12g}"), NMS=(int(month) - 1 + past) % 12 + 1)
                if row is not prints[-1]:
                    self.document.worked_out |= dict.fromkeys(sources, "the drying after the earlier prints")
            elif row is prints[-1]:
                row.update(_NOT_AFTER)

    def _tabulate(self, prints: list[dict[str, Any]], dries: bool) -> None:
        """Turn each soil that is given by its laws into a table that reaches beyond its greatest load."""
        document, data = self.document, self.data
        laws = {key: self._law(key) for key in ("fill", "foundation") if _is_law(data.get(key))}
        if not laws:
            return
        GSDF, HDF, E00, GW = (self._needed(data, (), _FIELDS[name]) for name in ("GSDF", "HDF", "E00", "GW"))
        height = HDF + sum(max(self._value(row, "AHDF") or 0.0, 0.0) for row in prints)
        # The crust weighs less than its solids would.
        crust = max(self._value(data, "H2") or 0.0, 0.0) * GSDF * GW if dries else 0.0
        for key, law in laws.items():
            try:
                top, load = E00, (GSDF - 1.0) * GW * height / (1.0 + E00) + crust
                if key == "foundation":
                    top, load = self._foundation(law, GW, load)
                if document.failed:
                    continue
                if law.stress(top) > load:
                    words = f"e = A s^B stays above {top:g} under the whole load, so this soil hardly settles"
                    document.warn((key,), f"{words}; A is for s in the deck's unit of stress")
                names = ("ES1", "RS1", "RK1") if key == "foundation" else ("ES", "RS", "RK")
                data[key] = [dict(zip(names, row, strict=True)) for row in law.table(top, load)]
                document.generated[(key,)] = (key,)
            except ArithmeticError:
                if not document.failed:
                    document.error(
                        (key,), "these laws give no table that can be computed with; check A, B and D"
                    )

    def _law(self, key: str) -> _PowerLaw:
        given, names = self.data[key], ["A", "B", "C", "D"]
        if key == "foundation":
            names.append("E00")
        for name in [name for name in given if name not in names]:
            self.document.error((key, name), f"there is no such name; a soil's laws have {', '.join(names)}")
        return _PowerLaw(*(self._needed(given, (key,), field) for field in _LAW))

    def _foundation(self, law: _PowerLaw, GW: float, load: float) -> tuple[float, float]:
        """Its void ratio at zero stress, and the load on its bottom."""
        given = self.data["foundation"]
        GSBL = self._needed(
            self.data, (), Field("GSBL", "specific gravity of the foundation's solids", valid=at_least(1))
        )
        HBL = self._needed(self.data, (), Field("HBL", "thickness of the foundation", lines.LENGTH, POSITIVE))
        weight = law.own_weight((GSBL - 1.0) * GW, HBL) if GSBL > 1 else 0.0
        has_top = not is_blank(given.get("E00")) or GSBL == 1
        top = self._needed(given, ("foundation",), _TOP) if has_top else law.at_surface(weight)
        return top, weight + load

    def _needed(self, table: Mapping[str, Any], path: Path, field: Field) -> float:
        """NaN, with an error, if it is missing or faulty."""
        if field.name not in table:
            self.document.error((*path, field.name), f"missing: {described(field)}")
            return math.nan
        value = self.document.number((*path, field.name), table[field.name], field)
        return math.nan if value is None else value


def _without_blanks(table: Mapping[str, Any]) -> dict[str, Any]:
    """A blank is as if its name were left out, so that a default takes its place."""
    return {name: value for name, value in table.items() if not is_blank(value)}


def _is_law(given: Any) -> bool:
    return isinstance(given, Mapping) and any(field.name in given for field in _LAW)


def _stable_step(deck: Scope) -> float:
    """TAU for a mesh of the user's own, by the rule of SETUP1."""

    def layer(key: str, suffix: str) -> Layer:
        points = [[row[name + suffix] for row in deck.entries(key)] for name in ("ES", "RS", "RK")]
        return Layer(from_points(*np.array(points, float)))

    with np.errstate(all="ignore"), suppress(ArithmeticError, IndexError, ValueError):
        values = {name: deck[name] for name in ("HDF", "E00", "GW", "GSBL", "HBL")}
        values |= {name: int(deck[name]) for name in ("NBDIV", "NBDIV1")}
        c = Common(layer("fill", ""), layer("foundation", "1") if deck["NBL"] == 1 else None, **values)
        if 0 < (limit := min(step_limits(c).values())) < math.inf:
            return float(f"{0.99 * limit:.4g}")
    return 1.0  # the values that give no step are refused when the cards are read


_FOUNDATION = equals("NBL", 1)
_PRINTS = Repeat("prints", Card(lines.PRINT, "AHDF"))

FORM = Form(
    Card(lines.PROBLEM),
    When(
        equals("NDATA1", 1),
        Card(lines.SWITCHES),
        Card(lines.FOUNDATION, "", {"GSBL": _FOUNDATION, "HBL": _FOUNDATION}, LBL=Count("foundation")),
        Closing(lines.FOUNDATION_POINT, only=equals("LBL", 0)),
        Repeat("foundation", Card(lines.FOUNDATION_POINT), needed=_FOUNDATION),
        Card(lines.FILL, LDF=Count("fill")),
        Repeat("fill", Card(lines.FILL_POINT)),
        Card(lines.BASE),
        Card(lines.METHOD),
        When(equals("IMPLY", 1), Card(lines.COUNT, NTIME=Count("prints"))),
        When(
            equals("IMPLY", 2),
            Card(lines.MESH, "", {"NBDIV1": _FOUNDATION}, TAU=_stable_step, NTIME=Count("prints")),
        ),
        _PRINTS,
        Card(lines.DRYING),
        Repeat("climate", Card(lines.CLIMATE), length=12),
        Card(lines.CRUST),
    ),
    When(equals("NDATA1", 2), Card(lines.MORE, MTIME=Count("prints")), Card(lines.RESUME, "AHDF"), _PRINTS),
    expand=lambda document: _Expansion(document).expanded(),
)

"""Statements: results that a report gives only in its tables or prose, and how a run is read for them.

A statement's `reading` is arithmetic on `RUN.TABLE[CONDITION, ...].COLUMN`, in Python's syntax:

    run.movement[K == 4, I == 27].DVERT / 12

It is parsed and never executed, so a manifest from elsewhere can do nothing but read results.
"""

import ast
import operator
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, InvalidOperation
from textwrap import shorten
from typing import Any

import numpy as np

from ..tables import Table
from .classes import Class, GoldenError
from .lines import Number
from .places import Place
from .tolerance import Tolerance, Verdict

_DIGITS, _EXPONENT = 25, 330  # beyond these, no float could be compared with it
_STRICT = Tolerance()

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: np.divide,
    ast.USub: operator.neg,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
# Each takes one argument. numpy would take a second as the place for its result, or as an axis.
_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "abs": np.abs,
    "count": np.size,
    "max": np.max,
    "min": np.min,
    "sum": np.sum,
}
_LONGEST = 10_000  # characters


@dataclass(frozen=True)
class Statement:
    what: str
    published: str  # the number as printed; or the report's claim in words, if `between` is given
    reading: str
    unit: str = ""
    between: list[float] | None = None  # the bounds that the words are taken to mean
    last_digit: bool = False
    erratum: str = ""  # the right reading of a misread number
    unresolved: str = ""  # our value, where it disagrees
    echo: bool = False  # it is an input, or follows directly from one
    counted: bool = True  # if not, it is checked and shown, but is no evidence
    note: str = ""
    place: Place | None = None

    def __post_init__(self) -> None:
        if (self.last_digit or self.erratum or self.unresolved) and not self.note:
            raise GoldenError(f"{self.what}: a declared difference needs a note")
        if not (self.counted or self.note):
            raise GoldenError(f"{self.what}: say in a note why it is not counted")
        if self.between is not None and (
            [type(bound) in (int, float) for bound in self.between] != [True, True]
            or not self.between[0] <= self.between[1]
        ):
            raise GoldenError(f"{self.what}: `between` takes two numbers, the lower first")
        if self.between == [-np.inf, np.inf]:
            raise GoldenError(f"{self.what}: `between` holds every number, so it could never fail")
        if self.unresolved or self.between is None:
            _number(self.unresolved or self.erratum or self.published)

    @property
    def tolerance(self) -> str:
        if self.between is None:
            return "one unit of the last digit" if self.last_digit else "every printed digit"
        return "from {:g} to {:g}".format(*self.between)

    @property
    def whole(self) -> bool:
        """Whether it is a whole number or zero, as printed."""
        if self.between is not None:
            return False
        number = _number(self.unresolved or self.erratum or self.published)
        return not number or number.as_tuple().exponent == 0

    def classify(self, value: float, tolerance: Tolerance = _STRICT) -> Class:
        if self.unresolved:
            return Class.UNRESOLVED if _units_off(self.unresolved, value) == 0 else Class.DIFFERENT
        if self.between is not None:
            return Class.IN_BOUNDS if self.between[0] <= value <= self.between[1] else Class.DIFFERENT
        printed = self.erratum or self.published
        off = _units_off(printed, value)
        if off == 0:
            return Class.ERRATUM if self.erratum else Class.EXACT
        if self.last_digit and off == 1:
            return Class.LAST_DIGIT
        want = _number(printed)
        real = want.as_tuple().exponent != 0
        pair = (Number(printed, 0, n, real) for n in (want, _rounded(value, want)))
        return Class.TOLERATED if tolerance.verdict(*pair) is Verdict.TOLERATED else Class.DIFFERENT


def _number(printed: str) -> Decimal:
    try:
        number = Decimal(printed)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite():
        raise GoldenError(f"{printed[:60]!r} is not a number; a claim in words needs `between`")
    if len(number.as_tuple().digits) > _DIGITS or abs(number.adjusted()) > _EXPONENT:
        raise GoldenError(f"{printed[:60]!r} is too large, too small or too long for a computed value")
    return number


def _unit(number: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(number.as_tuple().exponent))


def _rounded(value: float, like: Decimal) -> Decimal:
    """To the last digit of a printed number, as a person rounds."""
    return (Decimal(f"{value:.14g}") / _unit(like)).to_integral_value(ROUND_HALF_UP) * _unit(like)


def _units_off(printed: str, value: float) -> Decimal:
    """By how many units of its last digit a printed number differs from the value rounded likewise."""
    number = _number(printed)
    return abs(_rounded(value, number) - number) / _unit(number)


def evaluate(reading: str, runs: Mapping[str, Mapping[str, Table]]) -> float:
    it = f"the reading `{shorten(reading, 200, placeholder=' ...')}`"
    if len(reading) > _LONGEST:
        raise GoldenError(f"{it} is longer than {_LONGEST:,} characters")
    try:
        with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
            tree = ast.parse(reading.strip(), mode="eval")
            value = np.asarray(_walk(tree.body, runs), dtype=float)
    except KeyError as error:
        raise GoldenError(f"{it} names {error}, which the run does not have") from None
    except (RecursionError, MemoryError):
        raise GoldenError(f"{it} is nested too deeply") from None
    except (SyntaxError, TypeError, ValueError, IndexError, OverflowError, AttributeError) as error:
        raise GoldenError(f"{it} cannot be taken: {error}") from None
    if not any(isinstance(node, ast.Attribute) for node in ast.walk(tree)):
        raise GoldenError(f"{it} names no result of a run, so it could never fail")
    if value.size != 1 or not np.isfinite(value).all():
        raise GoldenError(f"{it} gives {value.size} values, not one finite number")
    return float(value.item())


def _walk(node: ast.expr, names: Mapping[str, Any]) -> Any:
    match node:
        case ast.Constant(value=str() as text):
            return np.str_(text)
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.Name(id=name):
            return names[name]
        case ast.Attribute(value=owner, attr=name):
            return _walk(owner, names)[name]
        case ast.Subscript(value=owner, slice=conditions):
            table = _walk(owner, names)
            tests = conditions.elts if isinstance(conditions, ast.Tuple) else [conditions]
            keep = np.logical_and.reduce([_walk(test, {**names, **table}) for test in tests])
            return {name: column[keep] for name, column in table.items()}
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_walk(operand, names))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_walk(left, names), _walk(right, names))
        case ast.Compare(left=left, ops=[test], comparators=[right]) if type(test) in _OPERATORS:
            return _OPERATORS[type(test)](_walk(left, names), _walk(right, names))
        case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]) if name in _FUNCTIONS:
            return np.asarray(_FUNCTIONS[name](_walk(argument, names)))
        case ast.Call(func=ast.Name(id="printed"), args=[argument, places], keywords=[]):
            digits = min(int(_walk(places, names)), 17)  # a float has no more
            return np.array([float(f"{v:.{digits}g}") for v in np.ravel(_walk(argument, names))])
        case ast.Call(func=ast.Name(id=name)) if name in _FUNCTIONS:
            raise ValueError(f"{name} takes one argument")
    raise ValueError(f"`{ast.unparse(node)}` is not allowed")

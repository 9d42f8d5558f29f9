"""Taking one number from the tables of a run, as a case's `reading` says.

A reading is arithmetic on `RUN.TABLE[CONDITION, ...].COLUMN`, in Python's syntax:

    run.movement[K == 4, I == 27].DVERT / 12

It is walked, never executed, so a manifest from elsewhere can do nothing but read results.
"""

import ast
import operator
import warnings
from collections.abc import Callable, Mapping
from textwrap import shorten
from typing import Any

import numpy as np

from ..tables import Table
from .classes import GoldenError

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

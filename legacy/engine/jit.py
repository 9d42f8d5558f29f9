"""Compiling a kernel with numba, when it is installed and the job is long enough to repay loading it.

A kernel is written in the part of Python and numpy that numba accepts. It returns numbers or nothing, raises
nothing, and reads no constant of its module. The environment variable SOILDECK_NUMBA may be `never` or
`always`; anything else leaves the choice to the job's size.
"""

import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from types import FunctionType
from typing import Any, TypeVar, cast

from .plain import plain

Function = Callable[..., Any]
Kernel = TypeVar("Kernel", bound=Function)
WORTH_IT = 1.0  # seconds of plain running; loading numba and a cached kernel takes most of that


def wanted(seconds: float) -> bool:
    """Whether a job that would take about this long in plain Python should be compiled."""
    choice = os.environ.get("SOILDECK_NUMBA")
    if plain() or choice == "never" or (choice != "always" and seconds < WORTH_IT):
        return False
    return find_spec("numba") is not None


def accelerate(kernel: Kernel, *parts: Function, seconds: float, otherwise: Kernel | None = None) -> Kernel:
    """The kernel, compiled if that is `wanted` and can be done; if not, `otherwise`, or the kernel as it is.

    `parts` are all the functions that it calls, and the classes of all the named tuples that it takes.
    """
    in_python = otherwise or kernel
    if not wanted(seconds):
        return in_python
    versions = _versions(kernel, parts)

    def call(*arguments: Any) -> Any:
        while versions:
            try:
                return versions[0](*arguments)
            except Exception:  # a kernel raises nothing, so the cache or the compiler failed before it began
                with suppress(Exception):
                    versions.pop(0).recompile()  # which empties a damaged cache, for the next run to fill
        return in_python(*arguments)

    return cast(Kernel, call)


@cache
def _versions(kernel: Function, parts: tuple[Function, ...]) -> list[Any]:
    """What to try, in order: numba with its cache, and without. Each is compiled when it is first called."""
    versions: list[Any] = []
    with suppress(Exception):  # numba may be for another numpy, or have nowhere to keep its cache
        import numba

        if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined, unused-ignore]
            for part in parts:
                if isinstance(part, FunctionType):
                    _register(part)
            versions.append(numba.njit(error_model="numpy")(kernel))
            versions.insert(0, numba.njit(cache=True, error_model="numpy")(_named_for_code(kernel, parts)))
    return versions


def _named_for_code(kernel: Function, parts: tuple[Function, ...]) -> Function:
    """A copy of the kernel, whose name changes with its code as it was imported. numba's cache goes by name.

    numba itself watches only the kernel's file on disk. So a notebook that was left open over an upgrade
    would store its old code as that of the new file.
    """
    contents = [
        (part.__code__.co_code, part.__code__.co_consts, part.__code__.co_names)
        if isinstance(part, FunctionType)
        else vars(part)["_fields"]
        for part in (kernel, *parts)
    ]
    copy = FunctionType(kernel.__code__, kernel.__globals__)
    copy.__qualname__ = f"{kernel.__name__}_{zlib.crc32(repr(contents).encode()):08x}"
    return copy


@cache
def _register(helper: Function) -> None:
    from numba.extending import register_jitable

    register_jitable(error_model="numpy", forceinline=True)(helper)

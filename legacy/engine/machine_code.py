"""Keeping the machine code that numba makes of a kernel, and calling it through llvmlite alone.

Importing numba and loading a kernel from its own cache takes as long as a large PCDDF job. Here the kernel is
compiled once as a C function. Its file is named for the source and the processor, and starts with the
SHA-256 of the code, so code that is stale or damaged is never run.
"""

import ctypes
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import FunctionType
from typing import Any

import llvmlite
from llvmlite import binding as llvm

Function = Callable[..., Any]
_ENTRY = "soildeck_kernel"
_DIGEST = 32  # bytes


@cache
def load(kernel: Function, helpers: tuple[Function, ...], matrices: int) -> Function | None:
    """The kernel, for that many matrices. None if there is nowhere to keep it, or it needs numba to run."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    try:
        processor = llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
        sources = [Path(name).read_bytes() for name in (kernel.__code__.co_filename, __file__)]
    except (OSError, RuntimeError):
        return None
    target = llvm.Target.from_triple(llvm.get_process_triple())
    machine = target.create_target_machine(*processor, opt=3, jit=True)
    key = sha256(repr((sources, processor, machine.triple, llvmlite.__version__, matrices)).encode())
    files = [folder / f"{kernel.__name__}-{key.hexdigest()[:24]}.o" for folder in _folders(kernel)]
    code = next(filter(None, map(_read, files)), None)
    if code is None:
        file = next((file for file in files if _writable(file.parent)), None)
        if file is None or (code := _compile(kernel, helpers, matrices, machine)) is None:
            return None
        _write(file, code)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    entry = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(engine.get_function_address(_ENTRY))

    def call(*arrays: Any, _keep: Any = engine) -> None:
        if len(arrays) != matrices or not all(
            array.ndim == 2 and array.dtype == float and array.flags.c_contiguous for array in arrays
        ):
            raise TypeError(f"{kernel.__name__} takes {matrices} C-contiguous matrices of reals")
        data = (ctypes.c_void_p * matrices)(*(array.ctypes.data for array in arrays))
        entry(data, (ctypes.c_int64 * (2 * matrices))(*(size for array in arrays for size in array.shape)))

    return call


def _folders(kernel: Function) -> list[Path]:
    """Where numba would keep its own cache."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen)]
    own = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [Path(kernel.__code__.co_filename).with_name("__pycache__"), Path(own, "numba", "soildeck")]


def _writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return os.access(folder, os.W_OK)


def _read(file: Path) -> bytes | None:
    with suppress(OSError):
        stored = file.read_bytes()
        if sha256(stored[_DIGEST:]).digest() == stored[:_DIGEST]:
            return stored[_DIGEST:]
    return None


def _write(file: Path, code: bytes) -> None:
    """A file that is cut short, or read while another run writes it, fails its digest and is made again."""
    with suppress(OSError):
        file.write_bytes(sha256(code).digest() + code)


def _compile(kernel: Function, helpers: tuple[Function, ...], matrices: int, machine: Any) -> bytes | None:
    import numba
    from numba import carray, types

    inlined = numba.njit(
        error_model="numpy", forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True
    )
    names = dict(kernel.__globals__)  # in this copy the functions find each other compiled
    for function in (kernel, *helpers):
        copy = FunctionType(function.__code__, names, argdefs=function.__defaults__)
        names[function.__name__] = inlined(copy)
    compiled = names[kernel.__name__]

    def with_matrix(n: int, then: Any) -> Any:
        def add(data: Any, shapes: Any, rest: Any) -> None:
            then(data, shapes, (carray(data[n], (shapes[2 * n], shapes[2 * n + 1])),) + rest)  # noqa: RUF005

        return inlined(add)

    call = inlined(lambda data, shapes, arrays: compiled(*arrays))
    for n in range(matrices):
        call = with_matrix(n, call)
    signature = types.void(types.CPointer(types.CPointer(types.float64)), types.CPointer(types.int64))
    entry = numba.cfunc(signature, error_model="numpy")(lambda data, shapes: call(data, shapes, ()))
    module = llvm.parse_assembly(entry.inspect_llvm())
    module.get_function(entry.native_name).name = _ENTRY
    outside = [value.name for value in (*module.functions, *module.global_variables) if value.is_declaration]
    if any(not name.startswith("llvm.") for name in outside):
        return None
    return bytes(machine.emit_object(module))

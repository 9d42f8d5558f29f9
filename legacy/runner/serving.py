"""Inside a worker: apply one function to the tasks that arrive, and end when the parent does.

Messages are pickles, each behind its length. An empty one to the worker passes on Ctrl-C.
"""

import _thread
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from queue import SimpleQueue
from typing import IO, Any, NoReturn, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_GRACE = 0.5  # seconds that a worker has to remove a half-written file


@dataclass(frozen=True)
class Lost:
    """Stands for the result of a task that raised an exception, or whose process was killed."""

    why: str


def attempt(function: Callable[[T], R], task: T) -> R | Lost:
    try:
        return function(task)
    except MemoryError:
        return Lost("out of memory")
    except Exception as error:
        return Lost(f"{type(error).__name__}: {error}")


def main() -> NoReturn:
    """A worker in a fresh interpreter, on standard input and output."""
    try:
        with open(os.dup(0), "rb") as tasks, open(os.dup(1), "wb") as results:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            serve(pickle.loads(receive(tasks) or b""), tasks, results)
    finally:
        os._exit(1)


def serve(function: Callable[[Any], Any], tasks: IO[bytes], results: IO[bytes]) -> NoReturn:
    waiting: SimpleQueue[bytes] = SimpleQueue()
    busy = asked = False

    def interrupt(*_: object) -> None:
        nonlocal busy
        if busy and asked:  # a terminal's own SIGINT is left to the parent, so that a task gets only one
            busy = False
            raise KeyboardInterrupt

    def listen() -> None:
        nonlocal asked
        while (message := receive(tasks)) is not None:
            if message:
                waiting.put(message)
            else:
                asked = True
                _thread.interrupt_main(signal.SIGINT)
        _thread.interrupt_main(signal.SIGTERM)
        waiting.put(b"")
        time.sleep(_GRACE)
        os._exit(1)

    signal.signal(signal.SIGINT, interrupt)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    threading.Thread(target=listen, daemon=True).start()
    code = 0
    try:
        send(results, b"")
        while task := waiting.get():
            answer = b""  # the task was given up
            with suppress(KeyboardInterrupt):
                busy = True
                if not asked:
                    result = attempt(function, pickle.loads(task))
                    busy = False
                    answer = pickle.dumps(result)
                busy = False
            send(results, answer)
    except SystemExit as leaving:
        code = leaving.code if isinstance(leaving.code, int) else 1
    except BaseException:
        code = 1
    os._exit(code)


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes | None:
    head = pipe.read(8)
    message = pipe.read(int.from_bytes(head)) if len(head) == 8 else None
    return message if message is not None and len(message) == int.from_bytes(head) else None

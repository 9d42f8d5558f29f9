"""A worker process, which applies one function to the tasks that it is sent and ends when its parent does.

Messages are pickles, each behind its length. An empty one to the worker interrupts its task.
"""

import _thread
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from queue import SimpleQueue
from typing import IO, Any, NoReturn, TypeVar

from .signals import STOP_SIGNALS

T = TypeVar("T")
R = TypeVar("R")

_GRACE = 0.5  # seconds that a worker has to remove a half-written file
# Unlike multiprocessing's, this start does not run the caller's script again.
_START = (
    "import sys; sys.path[:] = sys.argv[1:]; import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"import {__name__} as worker; worker.main()"
)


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


class Worker:
    """The parent's end. Making one raises OSError if no process can be started."""

    def __init__(self, function: Callable[[Any], Any], others: Iterable["Worker"] = ()) -> None:
        self._sending = threading.Lock()
        self._started: subprocess.Popen[bytes] | None = None
        self._function = b""
        # A fork is ready at once, but is safe only on Linux and in a process with one thread.
        if sys.platform == "linux" and threading.active_count() == 1:
            self._pid, self._tasks, self._results = _fork(function, others)
            return
        if getattr(sys, "frozen", False) or not sys.executable:
            raise OSError("there is no interpreter to start")
        try:
            self._function = pickle.dumps(function)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise OSError(error) from None
        self._started = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
        )
        assert self._started.stdin and self._started.stdout
        self._pid, self._tasks, self._results = self._started.pid, self._started.stdin, self._started.stdout

    def ready(self) -> bool:
        """Wait until it has the function; False if it cannot load it."""
        if self._function:
            self.send(self._function)
        return self.receive() is not None

    def send(self, message: bytes) -> None:
        with self._sending, suppress(OSError, ValueError):  # it has ended, which `receive` will show
            _send(self._tasks, message)

    def receive(self) -> bytes | None:
        """The next message; None once the process has ended."""
        return _receive(self._results)

    def dismiss(self) -> None:
        """Have it end, even in the middle of a task."""
        with self._sending, suppress(OSError):
            self._tasks.close()

    def reap(self) -> str:
        """Wait for its end, and say what that was."""
        self.dismiss()
        self._results.close()
        code = 0
        with suppress(ChildProcessError):  # the caller ignores SIGCHLD
            code = (
                self._started.wait()
                if self._started
                else os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
            )
        return f"was killed by signal {-code}" if code < 0 else f"ended with status {code}"


def _fork(function: Callable[[Any], Any], others: Iterable[Worker]) -> tuple[int, IO[bytes], IO[bytes]]:
    ends = [*os.pipe(), *os.pipe()]
    its_tasks, tasks, results, its_results = map(open, ends, ("rb", "wb", "rb", "wb"))
    with its_tasks, its_results:
        try:
            pid = os.fork()
        except OSError:
            tasks.close()
            results.close()
            raise
        if not pid:
            try:
                signal.set_wakeup_fd(-1)  # or the caller's event loop would take our signals for its own
                for pipe in (tasks, results, *(other._tasks for other in others)):
                    pipe.close()  # or the parent's death would not close them
                _work(function, its_tasks, its_results)
            finally:
                os._exit(1)
    return pid, tasks, results


def main() -> NoReturn:
    """A worker in a fresh interpreter, on standard input and output."""
    try:
        with open(os.dup(0), "rb") as tasks, open(os.dup(1), "wb") as results:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            _work(pickle.loads(_receive(tasks) or b""), tasks, results)
    finally:
        os._exit(1)


def _work(function: Callable[[Any], Any], tasks: IO[bytes], results: IO[bytes]) -> NoReturn:
    waiting: SimpleQueue[bytes] = SimpleQueue()
    busy = asked = dismissed = False

    def interrupt(*_: object) -> None:
        """A signal to the whole process group is left to the parent, so that a task is interrupted once."""
        nonlocal busy
        if dismissed:
            sys.unraisablehook = lambda _: None  # inside numba's compiler the exit is lost, and comes later
            sys.exit(1)
        if busy and asked:
            busy = False
            raise KeyboardInterrupt

    def listen() -> None:
        nonlocal asked, dismissed
        while (message := _receive(tasks)) is not None:
            if message:
                waiting.put(message)
            else:
                asked = True
                _thread.interrupt_main()
        dismissed = True
        _thread.interrupt_main()
        waiting.put(b"")
        time.sleep(_GRACE)
        os._exit(1)

    for number in STOP_SIGNALS:
        signal.signal(number, interrupt)
    threading.Thread(target=listen, daemon=True).start()
    code = 0
    try:
        _send(results, b"")
        while task := waiting.get():
            answer = b""  # the task was given up
            with suppress(KeyboardInterrupt):
                busy = True
                if not asked:
                    result = attempt(function, pickle.loads(task))
                    busy = False
                    answer = pickle.dumps(result)
                busy = False
            _send(results, answer)
    except SystemExit as leaving:
        code = leaving.code if isinstance(leaving.code, int) else 1
    except BaseException:
        code = 1
    os._exit(code)


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8) + message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes | None:
    head = pipe.read(8)
    message = pipe.read(int.from_bytes(head)) if len(head) == 8 else None
    return message if message is not None and len(message) == int.from_bytes(head) else None

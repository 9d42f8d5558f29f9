"""Many tasks on all cores."""

import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Generic, TypeVar

from .serving import Lost, attempt
from .worker import Worker

__all__ = ["Lost", "cores", "each"]

T = TypeVar("T")
R = TypeVar("R")

_MOST_ON_WINDOWS = 61
_GLANCE = 0.05  # seconds between looks for Ctrl-C


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count


def each(
    function: Callable[[T], R], tasks: Sequence[T], workers: int | None = None
) -> Generator[tuple[int, R | Lost], None, None]:
    """The index and result of each task, as it finishes. Tasks and results must pickle.

    Ctrl-C is raised inside the running tasks, and no more are started. What they still return is yielded,
    and then KeyboardInterrupt is raised; a second Ctrl-C raises it at once. Where no process can be
    started, or none can load `function`, the tasks are done in this one.
    """
    pool = _Pool(function, tasks)
    with _deferring(pool.stopping):
        try:
            pool.start(min(workers or cores(), len(tasks)))
            yield from pool.results()
        finally:
            pool.close()
        while pool.waiting and not pool.stopping.is_set():
            index = pool.waiting.popleft()
            yield index, attempt(function, tasks[index])
    if pool.stopping.is_set():
        raise KeyboardInterrupt


@contextmanager
def _deferring(pressed: threading.Event) -> Iterator[None]:
    """Turn the first Ctrl-C into an event, so that it cannot fall between a result and its report."""

    def note(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        pressed.set()

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        with suppress(ValueError):  # not the main thread, which alone gets signals
            signal.signal(signal.SIGINT, note)
    try:
        yield
    finally:
        if signal.getsignal(signal.SIGINT) is note:
            with suppress(ValueError):
                signal.signal(signal.SIGINT, signal.default_int_handler)


class _Pool(Generic[T, R]):
    """A thread for each worker hands it one task at a time, so it is known which task a death has cost."""

    def __init__(self, function: Callable[[T], R], tasks: Sequence[T]) -> None:
        self.waiting = deque(range(len(tasks)))
        self.stopping = threading.Event()
        self._function, self._tasks = function, tasks
        self._closed = False
        self._workers: list[Worker] = []
        self._threads: list[threading.Thread] = []
        self._finished: SimpleQueue[tuple[int, R | Lost] | None] = SimpleQueue()  # None: a thread is done

    def start(self, count: int) -> None:
        with suppress(OSError):
            for _ in range(count):
                self._workers.append(Worker(self._function, self._workers))
        with suppress(RuntimeError):  # no more threads are allowed
            for seat in range(len(self._workers)):
                thread = threading.Thread(target=self._feed, args=(seat,), daemon=True)
                thread.start()
                self._threads.append(thread)

    def results(self) -> Iterator[tuple[int, R | Lost]]:
        running, told = len(self._threads), False
        while running:
            if self.stopping.is_set() and not told:
                told = True
                for worker in self._workers:
                    worker.send(b"")
            try:
                finished = self._finished.get(timeout=_GLANCE)
            except Empty:
                continue
            if finished:
                yield finished
            else:
                running -= 1

    def close(self) -> None:
        self._closed = True
        if sys.is_finalizing():  # the threads are frozen, and the workers will see this process end
            return
        for worker in self._workers:
            worker.dismiss()
        for thread in self._threads:
            thread.join()
        for worker in self._workers[len(self._threads) :]:
            worker.reap()

    def _feed(self, seat: int) -> None:
        try:
            while True:
                try:
                    lost = self._use(self._workers[seat])
                finally:
                    end = self._workers[seat].reap()
                if lost is None:
                    return
                self._finished.put((lost, Lost(f"its process {end}")))
                if not self._wanted():
                    return
                self._workers[seat] = Worker(self._function)
        except OSError:
            pass  # the other workers, or this process, take the rest
        finally:
            self._finished.put(None)

    def _wanted(self) -> bool:
        return bool(self.waiting) and not (self._closed or self.stopping.is_set())

    def _use(self, worker: Worker) -> int | None:
        """Keep a worker busy to the end. If it dies, return the task that it was on."""
        ready = worker.ready()
        while ready and self._wanted():
            try:
                index = self.waiting.popleft()
            except IndexError:
                break
            task = attempt(pickle.dumps, self._tasks[index])
            if isinstance(task, Lost):
                self._finished.put((index, task))
                continue
            worker.send(task)
            if (answer := worker.receive()) is None:
                return index
            if answer:
                self._finished.put((index, attempt(pickle.loads, answer)))
            elif not self.stopping.is_set():
                self._finished.put((index, Lost("interrupted")))
        return None

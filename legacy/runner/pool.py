"""Many tasks on all cores. docs/architecture.md says why no library does this for us."""

import os
import pickle
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Generic, TypeVar

from .signals import Deferred
from .worker import Lost, Worker, attempt

__all__ = ["Lost", "cores", "each"]

T = TypeVar("T")
R = TypeVar("R")

_MOST_ON_WINDOWS = 61
_POLL = 0.05  # seconds between looks for Ctrl-C


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count


def each(
    function: Callable[[T], R], tasks: Sequence[T], workers: int | None = None
) -> Generator[tuple[int, R | Lost], None, None]:
    """The index and result of each task, as it finishes. Tasks and results must pickle.

    Ctrl-C is raised inside the running tasks, and no more are started. What they still return is yielded,
    and then KeyboardInterrupt is raised; a second Ctrl-C gives up waiting for them. Where no process can be
    started, or none can load `function`, the tasks are done in this one.
    """
    with Deferred() as signals:
        pool = _Pool(function, tasks, signals.received)
        try:
            pool.start(min(workers or cores(), len(tasks)))
            yield from pool.results()
        finally:
            pool.close()
        signals.second_raises = True
        while pool.waiting and not signals.received:
            index = pool.waiting.popleft()
            yield index, attempt(function, tasks[index])
    signals.deliver()


class _Pool(Generic[T, R]):
    """A thread for each worker hands it one task at a time, so it is known which task a death has cost."""

    def __init__(self, function: Callable[[T], R], tasks: Sequence[T], signals: list[int]) -> None:
        self.waiting = deque(range(len(tasks)))
        self._signals = signals  # grows as they come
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
            for place in range(len(self._workers)):
                thread = threading.Thread(target=self._feed, args=(place,), daemon=True)
                thread.start()
                self._threads.append(thread)

    def results(self) -> Iterator[tuple[int, R | Lost]]:
        running, told = len(self._threads), False
        while running:
            if self._signals and not told:
                told = True
                for worker in self._workers:
                    worker.send(b"")
            try:
                finished = self._finished.get(timeout=_POLL)
            except Empty:
                if len(self._signals) > 1:
                    return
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

    def _feed(self, place: int) -> None:
        try:
            while True:
                try:
                    lost = self._use(self._workers[place])
                finally:
                    end = self._workers[place].reap()
                if lost is None:
                    return
                self._finished.put((lost, Lost(f"its process {end}")))
                if not self._wanted():
                    return
                self._workers[place] = Worker(self._function)
        except OSError:
            pass  # the other workers, or this process, take the rest
        finally:
            self._finished.put(None)

    def _wanted(self) -> bool:
        return bool(self.waiting) and not (self._closed or self._signals)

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
            elif not self._signals:
                self._finished.put((index, Lost("interrupted")))
        return None

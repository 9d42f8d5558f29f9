import multiprocessing
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from legacy.runner import pool
from legacy.runner.pool import Lost, each
from tests.support.processes import alive, posix, script, until
from tests.support.tasks import act


def outcomes(tasks, function=act):
    found = list(each(function, tasks, workers=2))
    assert sorted(index for index, _ in found) == list(range(len(tasks)))
    return [result for _, result in sorted(found, key=lambda pair: pair[0])]


def from_a_thread(*arguments):
    """Where workers are fresh interpreters, as they always are on Windows and macOS."""
    with ThreadPoolExecutor(1) as threads:
        return threads.submit(outcomes, *arguments).result()


both_ways = pytest.mark.parametrize("way", [outcomes, from_a_thread])


@both_ways
def test_every_task_is_done_once_in_another_process(way):
    assert way([("echo", n) for n in range(300)]) == list(range(300))
    pids = set(way([("pid", None)] * 4))
    assert os.getpid() not in pids
    assert not any(map(alive, pids))
    assert way([]) == []


@both_ways
def test_large_tasks_and_results_pass(way):
    assert way([("echo", b"x" * 3_000_000)] * 3) == [b"x" * 3_000_000] * 3


@posix
@both_ways
def test_a_killed_worker_loses_only_its_task(way):
    tasks = [("kill", signal.SIGKILL) if n in (0, 1, 7) else ("echo", n) for n in range(20)]
    lost = Lost("its process was killed by signal 9")
    assert way(tasks) == [lost if n in (0, 1, 7) else n for n in range(20)]


def test_an_exception_loses_only_its_task():
    assert outcomes([("divide", 0), ("divide", 4)]) == [Lost("ZeroDivisionError: division by zero"), 0.25]
    assert [type(result) for result in outcomes([("echo", lambda: 0), ("echo", 1)])] == [Lost, int]


def test_tasks_are_done_here_when_no_worker_can_take_them(monkeypatch):
    def refuse():
        raise BlockingIOError

    assert from_a_thread([1, 2], lambda n: os.getpid()) == [os.getpid()] * 2
    monkeypatch.setattr(os, "fork", refuse, raising=False)
    monkeypatch.setattr(sys, "executable", "")
    assert outcomes([("pid", None)] * 3) == [os.getpid()] * 3


def test_leaving_the_loop_ends_the_workers_and_restores_ctrl_c(tmp_path):
    before = signal.getsignal(signal.SIGINT)
    results = each(act, [("spin", tmp_path), ("echo", 1)], workers=2)
    assert next(results) == (1, 1)
    until(lambda: os.listdir(tmp_path))
    results.close()
    assert not alive(int(os.listdir(tmp_path)[0]))
    assert signal.getsignal(signal.SIGINT) is before


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_daemonic_process_can_use_it():
    context = multiprocessing.get_context("fork")
    answers = context.SimpleQueue()
    context.Process(target=lambda: answers.put(outcomes([("echo", 1), ("echo", 2)])), daemon=True).start()
    assert answers.get() == [1, 2]


HEAD = """\
import signal, threading, time
from legacy.runner.pool import each
from tests.support.tasks import act
signal.signal(signal.SIGINT, signal.default_int_handler)
"""
THREAD = "threading.Thread(target=time.sleep, args=(99,), daemon=True).start()\n"
both_starts = pytest.mark.parametrize("head", [HEAD, HEAD + THREAD], ids=["forked", "started"])


@both_starts
def test_a_script_needs_no_guard(head, tmp_path):
    code = head + "print('once')\ndef own(n): return -n\n"
    code += "print(sorted(each(abs, [-1, -2])), sorted(each(own, [1, 2])))"
    with script(tmp_path, code) as running:
        assert running.communicate() == ("once\n[(0, 1), (1, 2)] [(0, -1), (1, -2)]\n", "")


def test_a_script_may_end_with_tasks_under_way(tmp_path):
    code = HEAD + "results = each(time.sleep, [0, 99, 99], 2)\nprint(next(results))"
    assert script(tmp_path, code).communicate(timeout=30) == ("(0, None)\n", "")


def spinning(head, tmp_path):
    """A script with two of its six endless tasks under way, and the processes that run them."""
    (marks := tmp_path / "marks").mkdir()
    code = f"{head}try:\n for pair in each(act, [('spin', {str(marks)!r})] * 6, 2): print(pair)\n"
    running = script(tmp_path, code + "except KeyboardInterrupt: print('interrupted')")
    until(lambda: len(os.listdir(marks)) == 2)
    return running, list(map(int, os.listdir(marks)))


@posix
@both_starts
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_workers_die_with_their_parent(head, name, tmp_path):
    running, pids = spinning(head, tmp_path)
    running.send_signal(getattr(signal, name))
    assert running.communicate(timeout=30) == ("", "")
    until(lambda: not any(map(alive, pids)))


@posix
@both_starts
@pytest.mark.parametrize("send", ["kill", "killpg"])
def test_ctrl_c_collects_the_running_tasks_and_starts_no_more(head, send, tmp_path):
    running, pids = spinning(head, tmp_path)
    getattr(os, send)(running.pid, signal.SIGINT)
    output, errors = running.communicate(timeout=30)
    assert (sorted(output.splitlines()), errors) == (["(0, 'cut')", "(1, 'cut')", "interrupted"], "")
    assert not any(map(alive, pids))


def test_windows_gets_at_most_61_workers(monkeypatch):
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    monkeypatch.setattr(sys, "platform", "win32")
    assert pool.cores() == 61


@posix
def test_the_callers_event_loop_gets_no_signal(tmp_path):
    code = (
        HEAD
        + """import asyncio
async def main():
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, print, "signalled")
    print(sorted(each(abs, [-1, -2], 2)))
    await asyncio.sleep(0.1)
asyncio.run(main())
"""
    )
    assert script(tmp_path, code).communicate(timeout=30) == ("[(0, 1), (1, 2)]\n", "")


@posix
def test_a_second_ctrl_c_gives_up_a_task_that_will_not_stop(tmp_path):
    (marks := tmp_path / "marks").mkdir()
    tasks = [("echo", 1), ("deaf", str(marks))]
    code = f"{HEAD}try:\n for pair in each(act, {tasks}, 2): print(pair, flush=True)\n"
    running = script(tmp_path, code + "except KeyboardInterrupt: print('interrupted')")
    assert running.stdout.readline() == "(0, 1)\n"
    for count in (1, 2):
        until(lambda count=count: len(os.listdir(marks)) == count)
        running.send_signal(signal.SIGINT)
    assert running.communicate(timeout=30) == ("interrupted\n", "")

"""A sweep or an audit that is told to stop keeps the runs that had ended."""

import json
import os
import signal
import time

import pytest

from tests.support.decks import sample
from tests.support.processes import posix, script, until

pytestmark = [posix, pytest.mark.slow]

# The command, with a file that shows when its work is under way.
COMMAND = """
import sys
from pathlib import Path
from legacy.cli import console
from legacy.__main__ import start

def progress(self, fraction, words):
    if words.startswith(("3 of 6000", "refining: mesh / 4")):
        Path("begun").touch()

console.ProgressLine.__call__ = progress
sys.argv[1:] = {words!r}
start()
"""
PYTHON = """
import legacy, pathlib
begun = pathlib.Path("begun")
try:
    legacy.sweep("swell1", "a.dat", set={"PO": [40] * 6000}, progress=lambda *_: begun.touch())
except KeyboardInterrupt as interrupt:
    print(*sorted(set(interrupt.result["status"])), sep=",")
"""
SIGNALS = [["SIGTERM"], ["SIGHUP"], ["SIGINT", "SIGINT"]]


def stopped(folder, code, names):
    (folder / "a.dat").write_text(sample("swell1", "wyoming"))
    process = script(folder, code)
    until((folder / "begun").exists)
    for name in names:
        os.killpg(process.pid, getattr(signal, name))
        time.sleep(0.005)
    out, err = process.communicate(timeout=60)
    assert "Traceback" not in err
    return process.returncode, out


@pytest.mark.parametrize("names", SIGNALS, ids=" ".join)
def test_the_sweep_command_writes_its_finished_rows(tmp_path, names):
    values = ["--set", f"PO={','.join(['40'] * 60)}", "--set", f"WVF={','.join(['42'] * 100)}"]
    words = ["sweep", "swell1", "a.dat", *values, "--csv", "rows.csv"]
    status, out = stopped(tmp_path, COMMAND.format(words=words), names)
    rows = (tmp_path / "rows.csv").read_text()
    assert status and rows.count(",1.76") >= 3 and ",not run," in rows and " 1.769 " in out


@pytest.mark.parametrize("names", SIGNALS, ids=" ".join)
def test_the_audit_command_writes_what_it_had_found(tmp_path, names):
    words = ["audit", "swell1", "a.dat", "--json", "a.json"]
    status, out = stopped(tmp_path, COMMAND.format(words=words), names)
    audit = json.loads((tmp_path / "a.json").read_text())
    found = audit["headlines"]["heave"]["converged"]
    assert status and out == audit["text"] and found["low"] < 3.026 < found["high"]
    assert audit["convergence"]["stopped"] == "the audit was interrupted"


def test_from_python_the_interrupt_holds_the_finished_rows(tmp_path):
    assert stopped(tmp_path, PYTHON, ["SIGINT"])[1] == "not run,ok\n"

"""A program that runs the command in its own process keeps its exit status and its files."""

import subprocess
import sys

from tests.support.decks import ROOT

HOST = """
import sys
from legacy.__main__ import start
log = open(sys.argv[1], "w")
log.write("kept")
sys.argv[1:] = ["--version"]
try:
    start()
except SystemExit:
    sys.exit(7)
"""


def test_the_host_ends_in_its_own_way(tmp_path):
    done = subprocess.run([sys.executable, "-c", HOST, tmp_path / "log"], cwd=ROOT, capture_output=True)
    assert (done.returncode, (tmp_path / "log").read_text()) == (7, "kept")

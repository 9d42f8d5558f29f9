"""Archives that the releases wrote. Never remake them."""

import sys
import tarfile
from pathlib import Path

from tests.support.shell import soildeck

HERE = Path(__file__).parent


def unpacked(name, folder):
    with tarfile.open(HERE / name) as packed:
        for member in filter(tarfile.TarInfo.isfile, packed):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(packed.extractfile(member).read())
    return folder


def test_the_archives_that_0_3_0_made_with_fix_all_are_rerun(tmp_path):
    verified = soildeck("verify", unpacked("0.3.0/corrected.tar.gz", tmp_path))
    assert verified.exit_code == 0 and "6 of 6 cases pass" in verified.stdout, verified.stdout


def test_archives_that_were_made_on_windows_are_rerun(tmp_path):
    """By Windows' Python and Microsoft's C runtime, under Wine. Elsewhere their residues differ."""
    verified = soildeck("verify", unpacked("0.3.0/windows.tar.gz", tmp_path))
    assert verified.exit_code == 0 and "3 of 3 cases pass" in verified.stdout, verified.stdout
    assert sys.platform == "win32" or "counted as machine" in verified.stdout


def test_the_archive_of_a_report_and_a_collection_in_format_1_is_rerun(tmp_path):
    verified = soildeck("verify", unpacked("deposit-1.tar.gz", tmp_path))
    assert verified.exit_code == 0 and "4 of 4 cases pass" in verified.stdout, verified.stdout

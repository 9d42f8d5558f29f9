"""A tolerance under which nothing could fail is refused, or warned of."""

import pytest

from tests.support.shell import soildeck
from tests.verify.archives import HEAD, MANIFEST, STATEMENT, WRONG, put


def diff(folder, a, b, *flags):
    put(folder, {"a": f" HEAVE {a}\n", "b": f" HEAVE {b}\n"})
    return soildeck("diff", folder / "a", folder / "b", *flags)


@pytest.mark.parametrize("rel", ["1", "2", "5", "100%", "1e3"])
def test_a_fraction_of_one_or_more_is_refused(tmp_path, rel):
    done = diff(tmp_path, "1.000", "-500.000", "--rel", rel)
    assert done.exit_code == 2
    assert "for 5 %, give 0.05" in done.stderr


@pytest.mark.parametrize("rel", ["0.05", "5%", "5 %"])
def test_a_fraction_may_be_given_in_per_cent(tmp_path, rel):
    assert [diff(tmp_path, "1.000", b, "--rel", rel).exit_code for b in ("0.950", "0.949")] == [0, 1]


@pytest.mark.parametrize("flag", ["--abs", "--units"])
def test_no_other_tolerance_is_in_per_cent(tmp_path, flag):
    assert diff(tmp_path, "1.000", "1.001", flag, "5%").exit_code == 2


@pytest.mark.parametrize("flags", [("--abs", "1e9"), ("--units", "1e9")])
def test_a_tolerance_larger_than_every_number_is_warned_of(small, flags):
    assert "even 0 would agree" in diff(small.parent.parent, "1.000", "-500.000", *flags).stderr
    put(small, {"job.lst": WRONG})
    assert "even 0 would agree" in soildeck("verify", "arch", *flags).stderr


def test_a_tolerance_that_covers_only_a_residue_is_not(tmp_path):
    done = diff(tmp_path, "1.000 1.0E-17", "1.000 -3.0E-17", "--abs", "1e-9")
    assert (done.exit_code, done.stderr) == (0, "")


def test_verify_refuses_the_same_by_flag_and_in_a_manifest(small):
    put(small, {"job.lst": WRONG})
    assert soildeck("verify", "arch", "--rel", "2").exit_code == 2
    for rel, status in (("2", 1), ('"1%"', 0)):
        put(small, {"job.toml": f"{MANIFEST}rel = {rel}"})
        assert soildeck("verify", "arch").exit_code == status


def test_bounds_that_hold_every_number_are_refused(small):
    for low, status in (("-inf", 1), ("0.9", 0)):
        put(small, {"s.toml": f'{HEAD}{STATEMENT}published = "good"\nbetween = [{low}, inf]'})
        assert soildeck("verify", small / "s.toml").exit_code == status

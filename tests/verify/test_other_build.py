"""Another build's printouts: builds/ has gfortran's, from the restored Fortran and the published decks."""

import lzma
from pathlib import Path

import pytest

import legacy
from tests.support.decks import ROOT, sample
from tests.support.shell import soildeck
from tests.verify.archives import put
from tests.verify.bagged import failure

pytestmark = pytest.mark.usefixtures("here")
ROUND_OFF = "the CDC's round-off"
CON1D = {f"58c29.{ending}": (ROOT / f"decks/con1d/58c29.{ending}").read_bytes() for ending in ("dat", "ctl")}


def built(name):
    return lzma.decompress(
        Path(__file__).with_name("builds").joinpath(f"{name}.out.xz").read_bytes()
    ).decode()


def judged(case, printout, *flags):
    return soildeck("verify", case, "--listing", "-", *flags, input=printout)


def ours(**options):
    return legacy.run("con1d", CON1D["58c29.dat"], control=CON1D["58c29.ctl"], **options).listing


@pytest.mark.parametrize("program", ["swell1", "pcddf"])
def test_the_gfortran_builds_pass_with_the_goldens_gaps_and_errata(program):
    done = judged(program, built(program))
    assert done.exit_code == 0 and "erratum" in done.stdout and "gaps, not compared" in done.stdout


def test_it_is_the_printout_that_is_judged_and_the_flags_apply_to_it():
    wrong = "RUN ON 12 MAY\n" + built("swell1").replace("2.259E+01", "2.258E+01")
    done = judged("swell1/wyoming", wrong, "--ignore", "RUN ON")
    assert done.exit_code == 1 and "2.259E+01 against 2.258E+01" in done.stdout
    assert judged("swell1/wyoming", wrong, "--ignore", "RUN ON", "--units", 1).exit_code == 0
    for printout in ("", built("swell1")[:9000], built("pcddf")):
        assert judged("swell1/wyoming", printout).exit_code == 1


def test_a_build_may_print_the_published_value_of_an_unresolved_cell():
    listing = legacy.run("gchpip7", sample("gchpip7", "wyoming")).listing
    published, neither = (
        listing.replace("1.343E+01   4.974E", f"{WV}E+01   4.974E") for WV in ("1.370", "1.360")
    )
    assert (
        judged("gchpip7", published).exit_code == 0 and "11 unresolved" in judged("gchpip7", published).stdout
    )
    assert judged("gchpip7", neither).exit_code == 1


@pytest.mark.parametrize(("case", "name"), [("gchpip7/wyoming", "gchpip7"), ("con1d/58c29", "58c29")])
def test_round_off_is_named_and_what_it_does_not_explain_is_counted(case, name):
    done = judged(case, built(name))
    assert (
        done.exit_code == 1 and ROUND_OFF in done.stdout and "does not account for the other" in done.stdout
    )


def test_round_off_is_named_for_a_listing_in_a_folder():
    put(Path("con1d"), {**CON1D, "58c29.lst": built("58c29")})
    assert "also change under --arithmetic exact" in failure("./con1d")
    put(Path("con1d"), {"58c29.lst": ours(arithmetic="exact")})
    assert "agrees with a run under --arithmetic exact" in failure("./con1d")


@pytest.mark.parametrize(
    "printout",
    [
        lambda: ours().replace("1954.", "1955."),  # one of the numbers that hang on round-off
        lambda: built("58c29").replace("GRAVITY 2.76", "GRAVITY 2.77"),  # an earlier one, that does not
        lambda: ours(set={"SPG": 2.9}),
    ],
)
def test_round_off_is_not_named_without_evidence(printout):
    put(Path("con1d"), {**CON1D, "58c29.lst": printout()})
    assert ROUND_OFF not in failure("./con1d") + failure("con1d/58c29.lst")
    assert ROUND_OFF not in judged("58c29", printout()).stdout


@pytest.mark.parametrize(
    ("cases", "told"), [(["con1d"], "name one of"), ([], "name one of"), (["ade"], "none of")]
)
def test_one_case_with_a_golden_is_needed(cases, told):
    refused = soildeck("verify", *cases, "--listing", "-", input="1")
    assert refused.exit_code == 2 and told in refused.stderr


def test_no_report_replaces_the_printout():
    put(Path(), {"a.out": built("swell1")})
    assert "is also an input" in soildeck("verify", "swell1", "--listing", "a.out", "--junit", "a.out").stderr


@pytest.mark.parametrize("name", ["58c29.ctl", "58C29.CTL;1"])
def test_control_cards_beside_a_deck_are_used(name):
    put(Path("own/con1d"), {"58c29.dat": CON1D["58c29.dat"], name: CON1D["58c29.ctl"], "58c29.lst": ours()})
    done = soildeck("verify", "own")
    assert done.exit_code == 0 and "with the control cards of 58" in done.stdout


def test_the_page_says_whose_numbers_it_shows():
    judged("swell1/wyoming", built("swell1"), "--html", "page.html", "--brief")
    page = Path("page.html").read_text("utf-8")
    assert "Every computed number is of the printout" in page and "a run made then" not in page

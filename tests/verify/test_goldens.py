"""A golden's marks admit what they declare, and nothing else."""

import pytest

from legacy.verify.classes import GoldenError
from legacy.verify.judge import judge
from legacy.verify.records import Listing
from legacy.verify.rules import Rules


def judged(golden, listing):
    return judge(Listing("golden", golden.split("\n")), listing, Rules()).rows


def passes(golden, listing):
    return not any(row.problems for row in judged(golden, listing))


@pytest.mark.parametrize(
    ("golden", "kind", "admitted", "refused"),
    [
        ("X 1.25", "exact", "X .125E+01", "X 1.26"),
        ("X 1.25\n#last-digit 1.25 | why", "last digit", "X 1.26", "X 1.27"),
        ("X 1.25\n#erratum 1.25 -> 7.25 | why", "erratum", "X 7.25", "X 1.25"),
        ("X :WOO.\n#erratum :WOO. -> 2000. | why", "erratum", "X 2000.", "X 2001."),
        ("X **.*\n#erratum **.* -> **** | why", "erratum", "X ****", "X 1.25"),
        ("X 1.25\n#unresolved 1.25 -> 1.31 | why", "unresolved", "X 1.31", "X 1.32"),
        ("X 0.\n#machine 0. within 1E-20 | why", "machine", "X 1.0E-30", "X 1.0E-10"),
        ("X 9.9\n#machine 9.9 | why", "machine", "X 0.", "X"),
        ("X ???", "illegible", "X 3.5", "Y 3.5"),
        ("X ?0.156E???", "exact", "X -0.156E 03", "X 0.157E 00"),
    ],
)
def test_each_class(golden, kind, admitted, refused):
    assert passes(golden, admitted)
    assert [cell.kind for row in judged(golden, admitted) for cell in row.cells] == [kind]
    assert not passes(golden, refused)


def test_a_mark_can_name_the_second_of_two_equal_cells():
    golden = "1.5 1.5\n#last-digit 1.5@2 | why"
    assert passes(golden, "1.5 1.6")
    assert not passes(golden, "1.6 1.5")


def test_lines_may_be_missing_only_at_a_gap():
    listing = "HEAD\nA 1.0\nB 2.0\nC 3.0\nTAIL\n"
    assert passes("#gap\nA 1.0\n#gap\nC 3.0\n#gap", listing)
    assert not passes("A 1.0\n#gap\nC 3.0\n#gap", listing)
    assert not passes("#gap\nA 1.0\nC 3.0\n#gap", listing)
    assert not passes("#gap\nA 1.0\n#gap\nC 3.0", listing)
    assert not passes("#gap\nC 3.0\n#gap\nA 1.0\n#gap", listing)


def test_a_missing_line_spoils_only_its_own_numbers():
    rows = judged("A 1.0\nB 2.0 2.5\nC 3.0", "A 1.0\nC 3.0")
    assert [cell.kind for row in rows for cell in row.cells] == ["exact", "DIFFERENT", "DIFFERENT", "exact"]


def test_a_line_declared_not_printed_is_unresolved():
    rows = judged("A 1.0\nB 2.0\n#not-printed | an earlier version\nC 3.0", "A 1.0\nC 3.0")
    assert [cell.kind for row in rows for cell in row.cells] == ["exact", "unresolved", "exact"]


@pytest.mark.parametrize(
    "golden",
    [
        "",
        "#gap",
        "#last-digit 1.5 | no line above",
        "1.5\n#erratum 1.5 -> 1.6",
        "1.5\n#erratum 1.5 | no correction",
        "1.5\n#erratum 1.4 -> 1.6 | not in the line",
        "1.5\n#erratum 1.5 -> ??? | admits anything",
        "1.5\n#tolerate 1.5 | no such mark",
    ],
)
def test_a_malformed_golden_is_refused(golden):
    with pytest.raises(GoldenError):
        judged(golden, "1.5")

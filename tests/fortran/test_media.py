import unicodedata

import pytest

from legacy.fortran.cards import CardReader
from legacy.fortran.faults import DeckError
from legacy.fortran.media import DECK_BYTES, DECK_CARDS, Source, load
from tests.support.saved import SAVED

CARDS = ["CAFÉ      ARGILE GONFLANTE", "", "    1    2      1.0E-06", "    3"]


def images(data):
    return CardReader(Source("deck", data)).images


@pytest.mark.parametrize("way", [way for way in SAVED if "own lines" not in way])
def test_every_way_of_saving_gives_the_same_cards(way):
    assert images(SAVED[way](CARDS))[:4] == CARDS


def test_an_accent_stored_apart_from_its_letter_shifts_no_column():
    assert images(unicodedata.normalize("NFD", "\n".join(CARDS)).encode()) == CARDS


def test_a_cr_before_a_blank_card_is_no_doubled_line_end():
    assert images(b"A\r\r\nB\rC\n") == ["A", "", "B", "C"]


def test_a_soft_hyphen_goes_from_a_word_but_not_from_a_number():
    assert images("SWEL\xadLING \xad1.0E\xad6\n".encode()) == ["SWELLING \xad1.0E\xad6"]


def test_a_form_feed_inside_a_card_is_named():
    cards = CardReader(Source("deck", b"SI\fTE\n"))
    assert cards.images == ["SITE"]
    assert "card 1: a form feed inside a card" in cards.faults[0].headline()


def test_records_of_80_bytes_with_a_two_byte_letter():
    assert images(b"".join(card.encode().ljust(80) for card in CARDS)) == CARDS


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"1" * 241, "not a whole number of 80-column records"),
        (b"PK\x03\x04\x00\x00\x08\x00 more of a zip file", "binary"),
        ("AB".encode("utf-16") + b"\x00\xd8", "damaged UTF-16"),
        (b"\n" * (DECK_CARDS + 1), "more than the limit"),
    ],
    ids=["records", "binary", "utf-16", "cards"],
)
def test_what_cannot_be_cards_is_refused(data, cause):
    with pytest.raises(DeckError, match=cause):
        images(data)


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with open(tmp_path / "big", "wb") as stream:
        stream.truncate(DECK_BYTES + 1)
    with pytest.raises(DeckError, match="larger than the limit of 16 MB"):
        load(tmp_path / "big", "deck")


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    for path in (tmp_path / "absent", tmp_path):
        with pytest.raises(DeckError, match="cannot be read"):
            load(path, "deck")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("SITE Глина".encode("cp1251"), "columns 6-10: this is not UTF-8"),
        ("SITE 粘土".encode("gbk"), "columns 6-9: this is not UTF-8"),
        (b"\xeb " + "Gül".encode(), "columns 4-5: this is not UTF-8"),
        (b"\x1b[32mSITE", "column 1: a control character"),
        (b"\fSITE\f", None),
        ("FUNDAÇÃO À SÃO JOÃO".encode("cp1252"), None),
        ("SITE Глина".encode(), None),
    ],
)
def test_text_that_may_be_garbled_gets_a_warning(data, cause):
    faults = CardReader(Source("deck", b"FIRST\n" + data)).faults
    assert [f"card 2, {cause}" in fault.headline() for fault in faults] == [True] * bool(cause)

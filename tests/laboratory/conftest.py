import pytest

from tests.laboratory import synthetic
from tests.laboratory.files import ROWS, SPECIMEN


@pytest.fixture
def deck(tmp_path):
    """Makes a laboratory file as a dictionary, from the text of its readings. A key of None is left out."""

    def make(text=None, **keys):
        (tmp_path / "a.csv").write_text(text or synthetic.as_csv(ROWS), encoding="utf-8")
        keys = {**SPECIMEN, "readings": str(tmp_path / "a.csv"), **keys}
        return {"program": "con1d", "oedometer": {k: v for k, v in keys.items() if v is not None}}

    return make

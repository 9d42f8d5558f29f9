"""Where the published decks and goldens are: inside an installed package, or beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "_published" if (_PACKAGE / "_published").is_dir() else _PACKAGE.parent
DECKS = ROOT / "decks"
GOLDEN = ROOT / "golden"


def files() -> list[Path]:
    """Every published or example deck and control file, relative to `DECKS`."""
    return sorted(path.relative_to(DECKS) for path in DECKS.glob("*/*") if path.is_file())

"""`soildeck samples`."""

from pathlib import Path

import click

from ..fortran.faults import DeckError, visible
from ..output.files import make_folder, write_whole
from ..output.targets import check_targets
from ..runner.registry import DECKS
from .console import emit, examples


@click.command(epilog=examples("soildeck samples decks"))
@click.argument("folder", required=False, metavar="[DIR]")
def samples(folder: str | None) -> None:
    """List the published and example decks, or copy them to DIR."""
    files = sorted(path.relative_to(DECKS) for path in DECKS.glob("*/*") if path.is_file())
    if folder is None:
        for file in files:
            cards = (DECKS / file).read_text("utf-8").splitlines()
            noun = "lines" if file.suffix in (".toml", ".csv") else "cards"
            emit(f"{file.as_posix():<32} {len(cards):4d} {noun}  {' '.join(cards[0].split())[:60]}\n")
        return
    copies = {Path(folder, file): (DECKS / file).read_bytes() for file in files}
    for target, data in copies.items():
        if target.exists() and not (target.is_file() and target.read_bytes() == data):
            raise DeckError(f"{target}: already exists and differs; nothing is copied")
    absent = {target: data for target, data in copies.items() if not target.exists()}
    check_targets(absent, folders={target.parent for target in absent})
    for target, data in absent.items():
        make_folder(target.parent)
        write_whole(target, data)
    emit("".join(f"{visible(str(target))}\n" for target in copies))

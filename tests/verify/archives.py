"""A user's archive, for the tests of `verify`."""

import legacy
from tests.support.decks import sample

DECK = sample("yong", "english_clay")
RESULT = legacy.run("yong", DECK)
LISTING = RESULT.listing
WRONG = LISTING.replace("0.07088", "0.07089")
HEAD = 'format = 1\nprogram = "yong"\ndeck = "job.dat"\n'
MANIFEST = HEAD + 'listing = "job.lst"\n'
STATEMENT = '[[statement]]\nwhat = "fit"\nreading = "run.fit.R2"\n'


def put(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def alter(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))

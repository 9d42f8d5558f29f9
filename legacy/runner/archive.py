"""What an archive of a run holds: all that the run was given, all that it gave, and how to redo it."""

import hashlib
import json
import os
import platform
import re
import shlex
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Any

import numpy

from ..engine.options import Options
from ..engine.program import Program
from ..engine.version import __version__
from ..fortran.media import Source
from ..output.bag import file_name
from .given import Given
from .reading import is_named

ARCHIVE_FORMAT = 1
RUN, CARDS, LISTING, RESULTS = "run.json", "cards.dat", "listing.lst", "results.json"

_README = """\
A run of {program}, preserved by soildeck {soildeck} (Python {python}, numpy {numpy}, {platform}).

  {deck:<{width}}  the deck as it was given, with every file that it read in input/
  {cards:<{width}}  the cards that the program read
  {listing:<{width}}  what it printed{other}
  {results:<{width}}  its results at full precision, with its warnings and doubts
  {run:<{width}}  the program, the options, the versions and the platform
{remarks}
To check every file against its checksum, run it again and compare, install soildeck, and in the folder
above this one give the command

  soildeck verify .

To print the listing again, give this command in this folder. Write nothing into the archive itself.

  {command}
"""


class Contents:
    """The files of an archive, by their names under data/. None names a path of this machine."""

    def __init__(self, program: Program[Any], given: Given, options: Options) -> None:
        self._program = program
        self.files: dict[str, bytes] = {CARDS: given.cards}
        self.warnings: list[str] = []
        self._renamed: dict[str, str] = {}  # for each path that the run knew, the name in the archive
        self._moved: dict[str, str] = {}  # the copies that do not lie where the deck names them
        self._deck, self._beside = self._add_deck(given)
        self._options = dict(options)
        for option in program.options:
            if (value := options[option.name]) is None:
                continue
            if option.kind == "input":
                source = given.options[option.name]
                self._options[option.name] = self._add(f"input/{_base(source, option.name)}", source)
            elif option.kind == "output":
                self._options[option.name] = self._renamed[value] = f"output/{option.name}"

    def _add(self, name: str, source: Source) -> str:
        name = self._renamed[source.name] = self._free(name, "input")
        self.files[name] = source.data
        return name

    def _free(self, name: str, folder: str) -> str:
        """This name, or one with a number in the folder if another file has taken it."""
        path, copy = PurePosixPath(name), 1
        while any(_clash(name, other) for other in self.files):
            copy += 1
            name = f"{folder}/{copy}-{path.name}"
        return name

    def _add_deck(self, given: Given) -> tuple[str, dict[str, str]]:
        """The files that a deck names keep their places beside it, so that it runs there as it stands."""
        written = {name: os.path.normpath(name).split(os.sep) for name in given.beside}
        above = max((parts.count("..") for parts in written.values()), default=0)
        home = "input" + "/deck" * above
        unnamed = "deck.toml" if is_named(given.deck) else "deck.dat"
        deck = self._add(f"{home}/{_base(given.deck, unnamed)}", given.deck)
        beside = {}
        for name, source in given.beside.items():
            parts = written[name][-1:] if os.path.isabs(name) else written[name]
            place = "/".join([home, *(part if part == ".." else file_name(part) for part in parts)])
            beside[name] = self._add(os.path.normpath(place).replace(os.sep, "/"), source)
            if os.path.normpath(beside[name]) != os.path.normpath(os.path.join(home, name)):
                self._moved[name] = beside[name]
            if os.path.isabs(name):
                self.warnings.append(
                    f"the deck names {name} by its full path, which the archive therefore shows; "
                    "name it from the deck's own folder to keep that out"
                )
        return deck, beside

    def about(self, run: Mapping[str, Any]) -> dict[str, Any]:
        """What the JSON says of the run, as it holds for the archive's own files."""
        return {**self._without_paths(run), "deck_sha256": hashlib.sha256(self.files[self._deck]).hexdigest()}

    def _without_paths(self, data: Any) -> Any:
        """Plain data in which each path of this machine has become the file's name in the archive."""
        if isinstance(data, Mapping):
            return {key: self._without_paths(value) for key, value in data.items()}
        if isinstance(data, list | tuple):
            return [self._without_paths(value) for value in data]
        paths = sorted((path for path in self._renamed if os.path.dirname(path)), key=len, reverse=True)
        if not (isinstance(data, str) and paths):
            return data
        return re.sub("|".join(map(re.escape, paths)), lambda path: self._renamed[path[0]], data)

    def add_drawings(self, drawings: Mapping[Path, bytes]) -> None:
        """Plots and a PDF listing, by the paths to which they were written."""
        for path, data in drawings.items():
            self.files[self._free(f"drawings/{file_name(path.name)}", "drawings")] = data

    def finish(
        self, listing: str, results: str, outputs: Mapping[str, str], stopped: str | None
    ) -> dict[str, bytes]:
        run = {
            "format": ARCHIVE_FORMAT,
            "program": self._program.name,
            "deck": self._deck,
            "deck_files": self._beside,
            "options": self._options,
            "versions": versions(),
            "platform": this_platform(),
        }
        readme = _README.format(
            program=self._program.name.upper(),
            width=max(len(self._deck), len(RESULTS)),
            deck=self._deck,
            cards=CARDS,
            listing=LISTING,
            other="; what it wrote to its other files is in output/" if outputs else "",
            results=RESULTS,
            run=RUN,
            remarks="".join(f"\n{remark}\n" for remark in self._remarks(stopped)),
            command=shlex.join(["soildeck", "run", self._program.name, *self._arguments()]),
            platform=this_platform(),
            **versions(),
        )
        texts = {
            "README.txt": readme,
            RUN: json.dumps(run, indent=2) + "\n",
            LISTING: listing,
            RESULTS: results,
            **{f"output/{name}": text for name, text in outputs.items()},
        }
        return self.files | {name: text.encode(errors="replace") for name, text in texts.items()}

    @property
    def _by_cards(self) -> bool:
        """Whether README.txt's command takes the cards, since the deck would not find its files."""
        return bool(self._moved) and self._options["digits"] == "cards"

    def _remarks(self, stopped: str | None) -> Iterator[str]:
        if stopped:
            yield f"THIS RUN DID NOT FINISH, and its listing ends early: {self._without_paths(stopped)}"
        if any(name.startswith("drawings/") for name in self.files):
            yield "The plots and PDF pages that were made with it are in drawings/."
        for name, copy in self._moved.items():
            yield f"The file that the deck names {name} is kept as {copy}."
        if self._moved and not self._by_cards:
            yield "For the command below, copy this folder and put each such file where it is named."

    def _arguments(self) -> Iterator[str]:
        options = dict(self._options)
        if self._by_cards:
            options |= {"set": None, "si": None}  # the cards are set already, and have no units
        yield CARDS if self._by_cards else self._deck
        for option in self._program.options:
            if option.kind == "output" and options[option.name]:
                options[option.name] = f"../../{option.name}"
        yield from (word for flag in flags(self._program, options) for word in flag)


def versions() -> dict[str, str]:
    return {"soildeck": __version__, "python": platform.python_version(), "numpy": numpy.__version__}


def this_platform() -> str:
    """The system, the processor and the C library, which decide the last bit of pow, exp and log."""
    return " ".join(filter(None, (platform.system(), platform.machine(), *platform.libc_ver())))


def flags(program: Program[Any], options: Options) -> Iterator[tuple[str, ...]]:
    """The options that differ from their defaults, each as the command line gives it."""
    for option in program.options:
        flag, value = f"--{option.name.replace('_', '-')}", options.get(option.name)
        if value is None or value == option.settle(None):
            continue
        if option.kind == "flag":
            yield (flag,)
        elif option.kind == "input" and isinstance(value, Mapping):
            yield flag, os.path.basename(value["name"])
        elif isinstance(value, Mapping):
            yield from ((flag, f"{name}={given}") for name, given in value.items())
        else:
            for one in value if option.multiple else [value]:
                yield flag, ":".join(map(str, one)) if isinstance(one, tuple | list) else str(one)


def _base(source: Source, unnamed: str) -> str:
    """A file's own name. One that was given as text, or on standard input, has none."""
    return unnamed if source.name.startswith(("<", "/dev/")) else file_name(os.path.basename(source.name))


def _clash(one: str, other: str) -> bool:
    """Whether two files cannot both be kept, on a system that takes capitals and small letters as one."""
    one, other = f"{one.lower()}/", f"{other.lower()}/"
    return one.startswith(other) or other.startswith(one)

"""Writing a BagIt bag (RFC 8493): files under data/, with a checksum for each. Knows nothing of runs.

The library `bagit` checks bags. It does not write ours, since it dates them and makes them in place.
"""

import hashlib
import os
import re
import shutil
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..fortran.faults import DeckError
from .files import make_folder, write_new
from .targets import Target, check_targets, temporary_in, unwritable

_UNSAFE = re.compile(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff%/\\<>:"|?*]')
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|\.git.*", re.IGNORECASE)  # by Windows, or git


def file_name(name: str) -> str:
    """A name that every system can hold, and that needs no escape in a manifest."""
    plain = unicodedata.normalize("NFC", _UNSAFE.sub("_", name)).strip().rstrip(". ")
    return f"_{plain}" if not plain or _RESERVED.fullmatch(plain) else plain


def check_places(bags: Iterable[Target], others: Iterable[Target] = ()) -> None:
    """Refuse a folder that holds anything already, or into which another output would go."""
    places = {}
    for bag in bags:
        if os.path.isdir(bag) and os.listdir(bag):
            raise DeckError(f"{bag}: is not empty, and is left as it is; an archive needs a new folder")
        check_targets((), (), [bag])
        places[Path(os.path.realpath(bag))] = bag
    for other in others:
        path = Path(os.path.realpath(other))
        if place := next((step for step in (path, *path.parents) if step in places), None):
            raise DeckError(f"{other}: is in the archive {places[place]}, which holds only its own files")


def write_bag(folder: Target, payload: Mapping[str, bytes], info: Mapping[str, str]) -> None:
    """Write the whole bag or nothing: it is made under a temporary name, and then given its own."""
    check_places([folder])
    root = Path(os.path.realpath(folder))
    existed = root.is_dir()  # such a folder stays, since someone may stand in it, or it may be a disk
    make_folder(root.parent)
    temporary = temporary_in(root if existed else root.parent)
    try:
        for name, data in _files(payload, info).items():
            (temporary / name).parent.mkdir(parents=True, exist_ok=True)
            write_new(temporary / name, data)
        if existed:
            for name in sorted(os.listdir(temporary), key=lambda name: name == "data"):  # no bag until then
                os.rename(temporary / name, root / name)
        else:
            os.rename(temporary, root)
    except (OSError, ValueError) as error:
        raise unwritable(folder, error) from None
    finally:
        shutil.rmtree(temporary, ignore_errors=True)


def _files(payload: Mapping[str, bytes], info: Mapping[str, str]) -> dict[str, bytes]:
    """They hold no date, so the same run gives the same bytes."""
    files = {f"data/{name}": data for name, data in payload.items()}
    oxum = f"{sum(map(len, payload.values()))}.{len(payload)}"
    tags = {
        "bagit.txt": b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        "bag-info.txt": "".join(f"{k}: {v}\n" for k, v in {**info, "Payload-Oxum": oxum}.items()).encode(),
        "manifest-sha256.txt": _manifest(files),
        ".gitattributes": b"# Git must not change a line end here: every byte has a checksum.\n* -text\n",
    }
    return {**files, **tags, "tagmanifest-sha256.txt": _manifest(tags)}


def _manifest(files: Mapping[str, bytes]) -> bytes:
    return "".join(f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files)).encode()

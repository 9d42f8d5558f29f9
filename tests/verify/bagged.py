"""What the tests of archives do to a bag."""

from pathlib import Path

import bagit

from tests.support.shell import soildeck


def contents(folder):
    files = filter(Path.is_file, Path(folder).rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def with_fresh_checksums(bag, name, change):
    """Change the text of a file under data/, make the bag valid again, and verify it."""
    file = Path(bag, "data", name)
    before = file.read_bytes().decode()
    after = change(before)
    assert after != before
    file.write_bytes(after.encode())
    bagit.Bag(str(bag)).save(manifests=True)
    return soildeck("verify", bag)


def passes(folder):
    bagit.Bag(str(folder)).validate()
    verified = soildeck("verify", folder)
    assert verified.exit_code == 0, verified.output
    return True


def failure(*words):
    verified = soildeck("verify", *words)
    assert verified.exit_code == 1, verified.output
    return verified.stdout

"""Copying files into `results/`, with receipts that tell our files from a user's.

Every copy starts a process, so this imports little.
"""

import json
import logging
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from reorderlab.io.atomic import atomic, copy
from reorderlab.io.checksum import checksum

log = logging.getLogger(__name__)

RECEIPTS = ".receipts.jsonl"
_SUPERSEDED = "results-superseded"


class Receipt(NamedTuple):
    """What was written for one result."""

    name: str
    source: str
    """The file of an artifact that it is a copy of."""
    configfiles: list[str]
    """Those of the run that wrote it."""
    checksums: dict[str, str]
    """By file. `plots` is several files, and a first reference comes with the others."""

    def edited(self, folder: Path) -> list[str]:
        """The files that are no longer as they were written, or are gone."""
        return [name for name, known in self.checksums.items() if not _has(folder / name, known)]


def read_receipts(folder: Path) -> dict[str, Receipt]:
    """Jobs append to the file, so a later line overrides an earlier one."""
    receipts = {}
    with suppress(FileNotFoundError):
        for line in (folder / RECEIPTS).read_bytes().splitlines():
            with suppress(ValueError, TypeError):  # An interruption can cut a line short.
                receipt = Receipt(*json.loads(line))
                receipts[receipt.name] = receipt
    return receipts


def write_receipts(folder: Path, receipts: list[Receipt]) -> None:
    with atomic(folder / RECEIPTS) as draft:
        draft.write_text("".join(f"{json.dumps(receipt)}\n" for receipt in receipts))


def _has(path: Path, known: str) -> bool:
    return path.is_file() and checksum(path) == known


def originals(name: str, source: Path) -> dict[str, Path]:
    """The files of a result, each with the file of an artifact that it is a copy of."""
    if source.is_dir():
        return {f"{name}/{path.name}": path for path in sorted(source.iterdir())}
    if source.name == "reference1.txt":
        references = sorted(source.parent.glob("reference*.txt"))
        return {name.removesuffix(source.name) + path.name: path for path in references}
    return {name: source}


def publish(folder: Path, name: str, source: str, configfiles: list[str]) -> None:
    """Copy a result into `<prefix>/results/<experiment>`, from an artifact under that prefix."""
    earlier = read_receipts(folder).get(name, Receipt(name, source, configfiles, {}))
    files = originals(name, folder.parents[1] / source)
    checksums = {file: checksum(original) for file, original in files.items()}
    for file in earlier.checksums.keys() - files.keys() - set(earlier.edited(folder)):
        (folder / file).unlink()
    for file, original in files.items():
        ours = checksums[file], earlier.checksums.get(file)
        if (folder / file).is_file() and checksum(folder / file) not in ours:
            moved = set_aside(folder, file)
            log.warning("%s was not written by this workflow, and is now %s", folder / file, moved)
        with atomic(folder / file) as draft:
            copy(original, draft)
    if not files:
        (folder / name).mkdir(exist_ok=True)  # A report may have no plots.
    with (folder / RECEIPTS).open("a") as receipts:
        receipts.write(f"{json.dumps(Receipt(name, source, configfiles, checksums))}\n")


def set_aside(folder: Path, file: str) -> Path:
    """Move a file out of the results, to a name that no other file has."""
    first = aside(folder) / file
    numbered = (first.with_stem(f"{first.stem}.{number}") for number in count(2))
    target = first
    while target.exists() and not _has(target, checksum(folder / file)):
        target = next(numbered)
    with atomic(target) as draft:
        copy(folder / file, draft)
    (folder / file).unlink()
    return target


def aside(folder: Path) -> Path:
    return folder.parent.with_name(_SUPERSEDED) / folder.name

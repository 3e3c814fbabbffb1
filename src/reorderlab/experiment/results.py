"""Keeping `results/<name>/` true. Only a file that we wrote, and is as we wrote it, is removed."""

import logging
import re
from collections.abc import Iterable
from pathlib import Path

from reorderlab import __version__
from reorderlab.experiment import copies
from reorderlab.experiment.copies import Receipt
from reorderlab.experiment.record import ABOUT, Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.io.atomic import remove
from reorderlab.io.checksum import checksum

log = logging.getLogger(__name__)


class ResultsFolder:
    def __init__(self, folder: Path) -> None:
        self._folder, self._prefix = folder, folder.parents[1]
        self._stored = read_or_recover(folder)
        self._has_receipts = (folder / copies.RECEIPTS).exists()
        self.receipts = copies.read_receipts(folder) if self._has_receipts else self._adopt()
        self._whole = {name for name, each in self.receipts.items() if not each.edited(folder)}

    def holds(self, name: str, source: Path | None) -> bool:
        """Whether this result is a true copy of that file, even if its artifact is gone."""
        whole = name in self._whole and (self._folder / name).exists()
        return whole and Path(self.receipts[name].source) == source

    def stale(self, planned: Record) -> set[str]:
        """The results that are not what this record wants."""
        return {name for name in self.receipts if not self.holds(name, planned.files.get(name))}

    def is_recorded(self, planned: Record) -> bool:
        return self._has_receipts and self._stored == planned and (self._folder / ABOUT).exists()

    def withdraw(self, names: Iterable[str]) -> None:
        """Take these results out. What could not be copied again is set aside, not removed."""
        upgraded = self._stored.reorderlab != __version__ or not self._has_receipts
        is_any_lost = False
        for receipt in [self.receipts.pop(name) for name in names if name in self.receipts]:
            edited = receipt.edited(self._folder)
            for file in receipt.checksums:
                path = self._folder / file
                if not path.is_file():
                    continue
                if file in edited:
                    moved = copies.set_aside(self._folder, file)
                    log.warning("%s has been edited, and is now %s", path, moved)
                elif upgraded or not (self._prefix / receipt.source).exists():
                    copies.set_aside(self._folder, file)
                    is_any_lost = True
                else:
                    path.unlink()
                _remove_if_empty(path.parent)
        if is_any_lost:
            message = "Stale results that cannot be made again as they were are now in %s/"
            log.warning(message, copies.aside(self._folder))
        copies.write_receipts(self._folder, list(self.receipts.values()))

    def _adopt(self) -> dict[str, Receipt]:
        """Releases up to 0.2.0 wrote no receipts. Their artifacts, if any are left, stand in."""
        receipts, configfiles = {}, list(map(str, self._stored.configfiles))
        for name, source in self._stored.files.items():
            if not (copy := self._folder / name).exists():
                continue
            if (self._prefix / source).exists():
                files = copies.originals(name, self._prefix / source)
            else:
                files = {str(path.relative_to(self._folder)): path for path in _present(copy)}
            checksums = {file: checksum(path) for file, path in files.items()}
            receipts[name] = Receipt(name, str(source), configfiles, checksums)
        return receipts


def _remove_if_empty(folder: Path) -> None:
    if {path.name for path in folder.iterdir()} <= {".snakemake_timestamp"}:
        remove(folder)


def _present(copy: Path) -> list[Path]:
    """The files that seem to be of this result."""
    if copy.is_dir():
        return [path for path in copy.glob("[!.]*") if path.is_file()]
    pattern = re.escape(copy.name).replace(r"\.reference1\.", r"\.reference\d+\.")
    return [path for path in copy.parent.iterdir() if re.fullmatch(pattern, path.name)]

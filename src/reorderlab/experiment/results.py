"""Keeping `results/<name>/` true: each file in it is a copy of what the experiment now makes."""

import filecmp
import logging
import shutil
from contextlib import suppress
from pathlib import Path

from reorderlab import store
from reorderlab.experiment.record import ABOUT, Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.io.atomic import remove

log = logging.getLogger(__name__)

_EARLIER = Path("results-format-1")


class Results:
    def __init__(self, folder: Path, planned: Record) -> None:
        self._folder, self._planned, self._stored = folder, planned, read_or_recover(folder)
        known = (folder / name for name in {*self._stored.files, *planned.files})
        self.stale = {copy for copy in known if _present(copy) and not self._is_current(copy)}
        """Other files in the folder are a user's own, and are left alone."""
        self.recorded = self._stored == planned and (folder / ABOUT).exists()

    def _is_current(self, copy: Path) -> bool:
        name, stored, planned = str(copy.relative_to(self._folder)), self._stored, self._planned
        if name not in planned.files or (name in stored.report and name not in planned.report):
            return False
        if not (source := planned.files[name]).exists():
            return stored.files.get(name) == source and all(map(Path.exists, _together(copy)))
        pairs = _copies(copy, source)
        same = (c.is_file() and filecmp.cmp(c, s, shallow=False) for c, s in pairs.items())
        return all(same) and (source.is_dir() or set(_present(copy)) <= pairs.keys())

    def tidy(self) -> None:
        """Remove what is stale, and record what the rest is to be."""
        about, earlier = self._folder / ABOUT, _EARLIER / self._folder.name
        if self.stale and about.exists() and "record" not in store.read_json(about):
            shutil.copytree(self._folder, earlier, dirs_exist_ok=True)
            log.info("The results of an earlier release are kept in %s/", earlier)
        for copy in self.stale:
            for path in _present(copy):
                remove(path)
            with suppress(OSError):
                copy.parent.rmdir()
        self._planned.write(self._folder)


# A test set's source and references stand or fall together.


def _test_set(copy: Path) -> str | None:
    return copy.name.rsplit(".", 2)[0] if copy.parent.name == "tests" == copy.parts[2] else None


def _together(copy: Path) -> list[Path]:
    test = _test_set(copy)
    return [copy.with_name(f"{test}.{x}.txt") for x in ("source", "reference1")] if test else [copy]


def _present(copy: Path) -> list[Path]:
    more = copy.parent.glob(f"{test}.reference*.txt") if (test := _test_set(copy)) else ()
    return [path for path in {*_together(copy), *more} if path.exists()]


def _copies(copy: Path, source: Path) -> dict[Path, Path]:
    """The files that publishing writes, each with its original."""
    if test := _test_set(copy):
        files = {f"{test}.{path.name}": path for path in source.parent.glob("reference*.txt")}
        files[f"{test}.source.txt"] = source.with_name("original.txt")
        return {copy.with_name(name): path for name, path in files.items()}
    return (
        {copy / path.name: path for path in source.iterdir()} if source.is_dir() else {copy: source}
    )

"""Keeping `results/<name>/` true: each file in it is a copy of what the experiment now makes."""

import filecmp
import logging
import re
from contextlib import suppress
from pathlib import Path

from reorderlab import store
from reorderlab.experiment.record import ABOUT, Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.io.atomic import copy as copy_file
from reorderlab.io.atomic import remove

log = logging.getLogger(__name__)

_SUPERSEDED = Path("results-superseded")


class Results:
    def __init__(self, folder: Path, planned: Record) -> None:
        self._folder, self._planned, self._stored = folder, planned, read_or_recover(folder)
        known = (folder / name for name in {*self._stored.files, *planned.files})
        self.stale = {copy for copy in known if _present(copy) and not self._is_current(copy)}
        """Other files in the folder are a user's own, and are left alone."""
        about = store.read_json(folder / ABOUT) if (folder / ABOUT).exists() else None
        self._released = about is not None and "record" not in about
        self.is_tidy = not self.stale and self._stored == planned and about is not None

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
        # What has lost its artifact, or is an earlier release's, could not be copied again.
        names = {copy: str(copy.relative_to(self._folder)) for copy in self.stale}
        sources = {copy: self._stored.files.get(name) for copy, name in names.items()}
        lost = [
            c for c, source in sources.items() if source and (self._released or not source.exists())
        ]
        aside = _SUPERSEDED / self._folder.name
        for path in (path for copy in lost for path in _present(copy)):
            copy_file(path, aside / path.relative_to(self._folder))
        if lost:
            log.warning(
                "Stale results that cannot be made again as they were are now in %s/", aside
            )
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
    named = copy.parent.glob(f"{test}.reference*") if (test := _test_set(copy)) else ()
    more = (path for path in named if re.search(r"\.reference\d+\.txt$", path.name))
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

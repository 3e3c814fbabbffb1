"""Show the experiment's systems and tables, what is made of them, and the disk that they take."""

import logging
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from humanfriendly import format_size

from reorderlab.cli import add_configfile
from reorderlab.errors import UserError, suggest
from reorderlab.experiment.artifacts import ROOT, disk_usage
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.record import Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.experiment.results import ResultsFolder
from reorderlab.experiment.seal import is_void

log = logging.getLogger(__name__)

_size = cache(disk_usage)
_TESTED = re.compile(r"\.run\d+\.(txt|json)$")


def configure(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [NAME ...] [--artifacts] [--configfile FILE ...]"
    parser.add_argument("names", nargs="*", metavar="NAME", help="only these systems or tables")
    parser.add_argument(
        "--artifacts", action="store_true", help="list each one's artifacts, as a NAME does"
    )
    add_configfile(parser)


class Entry(NamedTuple):
    kind: str
    name: str
    files: list[Path]
    sources: set[Path]
    """The artifacts that its files are copied from."""
    reported: bool

    def state(self, stale: set[Path]) -> str:
        if any(map(Path.exists, stale.intersection(self.files))):
            return "out of date"
        copied = [path.exists() for path in self.files]
        made = [path.exists() and not is_void(path) for path in self.sources]
        if all(copied) or all(made):
            return "made" if any(copied) else "made, but not in results/"
        return "partly made" if any(copied) or any(made) else "not made"


def run(args: Namespace) -> None:
    experiment = load_experiment(args.configfile)
    folder, record = experiment.folder, read_or_recover(experiment.folder)
    if doubt := record.doubt(experiment):
        log.warning("%s", doubt)
    if record.changes(experiment) or not record.files:
        record = Record.of(Plan(experiment))
    entries = list(_entries(record, folder))
    stale = {folder / name for name in ResultsFolder(folder).stale(record)}
    known = {entry.name for entry in entries}
    for name in set(args.names) - known:
        raise UserError(f"no system or table {name!r}", suggest(name, known))
    shown = [entry for entry in entries if entry.name in args.names] or [
        entry for entry in entries if entry.reported or any(map(Path.exists, entry.files))
    ]

    rows = [("", f"{folder}/", "state", "artifacts", "disk")]
    for entry in shown:
        needed = sorted(record.made_from(entry.sources))
        count = f"{sum(map(Path.exists, needed))} of {len(needed)}"
        rows.append((entry.kind, entry.name, entry.state(stale), count, _disk(needed)))
        for path in needed if args.names or args.artifacts else ():
            rows.append(("", f"  {path}", "" if path.exists() else "missing", "", _disk([path])))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(f"{c:{side}{w}}" for c, side, w in zip(row, "<<<>>", widths, strict=True)))
    shared = _disk(record.made_from(source for entry in shown for source in entry.sources))
    print(f"\nThey share artifacts, and take {shared} together. {ROOT}/ holds {_disk([ROOT])}.")


def _entries(record: Record, folder: Path) -> Iterator[Entry]:
    """The systems, and then the tables."""
    groups: dict[tuple[str, str], list[str]] = {}
    for file in sorted(record.files, key=lambda file: not file.startswith("systems/")):
        match Path(file).parts:
            case "systems", system, _:
                groups.setdefault(("system", system), []).append(file)
            case "tables", table:
                groups.setdefault(("table", Path(table).stem), []).append(file)
    report = set(record.report)
    for (kind, name), files in groups.items():
        # A table outside the report may show a system of the report on more test sets.
        reported = [file for file in files if file in report]
        copied = [file for file in files if (folder / file).exists()]
        tested = [file for file in files if _TESTED.search(file)]
        files = reported or (tested if kind == "system" and not copied else copied) or files
        sources = {record.files[file].parent for file in files}
        yield Entry(kind, name, [folder / file for file in files], sources, bool(reported))


def _disk(paths: Iterable[Path]) -> str:
    return str(format_size(sum(map(_size, paths))))

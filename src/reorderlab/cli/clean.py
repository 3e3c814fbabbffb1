"""Remove the artifacts that no experiment needs, with their logs. It leaves results/ as it is.

Without --configfile, every experiment in results/ keeps its artifacts. With it, only those that the
files describe do, each file alone or all together.
"""

import logging
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from humanfriendly import format_size

from reorderlab.cli import add_configfile
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import NAME, ROOT, disk_usage
from reorderlab.experiment.config import RESULTS, ExperimentSettings
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.lock import Presence
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.record import Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.experiment.seal import added_files, is_sealed
from reorderlab.io.atomic import discard

log = logging.getLogger(__name__)


def configure(parser: ArgumentParser) -> None:
    add_configfile(parser)
    parser.add_argument("--dry-run", "-n", action="store_true", help="only list what would go")


def run(args: Namespace) -> None:
    presence = Presence()
    if presence.shared:
        raise UserError("a run is going on in this folder", "Wait for it to end.")
    experiments = [load_experiment(args.configfile)]
    for file in args.configfile if len(args.configfile) > 1 else ():
        with suppress(UserError):  # It may be only a layer.
            experiments.append(load_experiment([file]))
    records = [(each.folder, record) for each in experiments for record in _records(each)]
    if not args.configfile:
        others = set(filter(Path.is_dir, RESULTS.glob("*"))) - {experiments[0].folder}
        records += [(folder, read_or_recover(folder)) for folder in others]
    needed = set().union(*(record.needs(folder) for folder, record in records))

    artifacts = []
    for artifact in sorted(_stored() - needed):
        if added := added_files(artifact):
            log.warning("%s stays, since %s in it is not ours", artifact, added[0])
        else:
            artifacts.append(artifact)
    files = [path for artifact in artifacts for path in _files_of(artifact)]
    size, count = sum(map(disk_usage, files)), sum(map(Path.exists, artifacts))
    for path in files:
        if args.dry_run:
            print(path)
        else:
            discard(path)
    done = "Would remove" if args.dry_run else "Removed"
    print(f"{done} {count} artifacts, which take {format_size(size)}.")


def _records(experiment: ExperimentSettings) -> Iterator[Record]:
    record = read_or_recover(experiment.folder)
    changed = record.changes(experiment)
    if changed or not record.files:
        yield Record.of(Plan(experiment))
    elif not record.knows_configuration:  # It knows nothing of this release's unfinished work.
        with suppress(UserError):
            yield Record.of(Plan(experiment))
    # An upgrade, or a --configfile that was forgotten, is no wish to lose the results' models.
    forgotten = record.configfiles and not experiment.given
    if not changed or forgotten or not record.knows_configuration:
        yield record


def _stored() -> set[Path]:
    """The artifacts that have a recipe, or a job's seal."""
    with_recipes = {path.with_suffix("") for path in ROOT.glob("*/*.json")}
    folders = set(filter(is_sealed, ROOT.glob("*/*/")))
    return {path for path in with_recipes | folders if re.fullmatch(NAME, path.name)}


def _files_of(artifact: Path) -> list[Path]:
    """Its folder, recipe, cost and log, and what an interrupted job left."""
    folder, name = artifact.parent, artifact.name
    beside = (folder / f"{name}{end}" for end in ("", ".json", ".cost.tsv", ".cost.json"))
    left = [folder / f".{name}.scratch", *folder.glob(f".[0-9]*.{name}")]
    return list(filter(Path.exists, [*beside, *left, Path("logs", folder.name, f"{name}.log")]))

"""Remove the artifacts that no experiment needs, with their logs. It leaves results/ as it is.

Without --configfile, every experiment in results/ keeps its artifacts. With it, only those that the
files describe do, each file alone or all together.
"""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from humanfriendly import format_size

from reorderlab import __version__
from reorderlab.cli import add_configfile
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import ROOT, disk_usage
from reorderlab.experiment.config import RESULTS, Experiment, load_experiment
from reorderlab.experiment.lock import Presence
from reorderlab.experiment.plan import Plan
from reorderlab.experiment.record import Record
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.experiment.stages import VERSIONS
from reorderlab.io.atomic import discard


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

    unneeded = {path: artifact for path, artifact in _stored() if artifact not in needed}
    size, artifacts = (
        sum(map(disk_usage, unneeded)),
        sorted(filter(Path.exists, {*unneeded.values()})),
    )
    for artifact in artifacts if args.dry_run else ():
        print(artifact)
    for path in () if args.dry_run else unneeded:
        discard(path)
    done = "Would remove" if args.dry_run else "Removed"
    print(f"{done} {len(artifacts)} artifacts, which take {format_size(size)}.")


def _records(experiment: Experiment) -> Iterator[Record]:
    record = read_or_recover(experiment.folder)
    changed = record.changes(experiment)
    if changed or not record.files:
        yield Record.of(Plan(experiment))
    elif record.configuration is None:  # A recovered record knows nothing of unfinished work.
        with suppress(UserError):
            yield Record.of(Plan(experiment))
    # An upgrade, or a --configfile that was forgotten, is no wish to lose the results' models.
    forgotten = record.configfiles and not experiment.given
    upgraded = record.configuration is None or record.reorderlab != __version__
    if not changed or forgotten or upgraded:
        yield record


def _stored() -> Iterator[tuple[Path, Path]]:
    """Each folder, recipe, cost, draft and log of our stages, with the artifact that it is of."""
    for stage in VERSIONS:
        for path in [*(ROOT / stage).glob("*"), *Path("logs", stage).glob("*")]:
            if name := re.search(r"[\w-]*-[0-9a-f]{12}\b", path.name):
                yield path, ROOT / stage / name[0]

"""Write a tuned system into a new folder that holds all its models, for `reorderlab translate`."""

import logging
import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from reorderlab.cli import add_configfile
from reorderlab.errors import UserError, suggest
from reorderlab.experiment.artifacts import as_json
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.record import RecordedSystem
from reorderlab.experiment.recovery import read_or_recover
from reorderlab.experiment.seal import is_damaged
from reorderlab.export.folder import write_system
from reorderlab.export.moses import write_moses
from reorderlab.io.atomic import atomic
from reorderlab.model import load_weights
from reorderlab.scorers.controls import ORACLE

log = logging.getLogger(__name__)


def configure(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s SYSTEM DIR [--configfile FILE ...] [--run K] [--moses]"
    parser.add_argument("system", metavar="SYSTEM")
    parser.add_argument("folder", type=Path, metavar="DIR")
    add_configfile(parser)
    parser.add_argument(
        "--run", type=int, default=1, metavar="K", help="which tuning run's weights"
    )
    parser.add_argument(
        "--moses", action="store_true", help="write a phrase-based system as a Moses model instead"
    )


def run(args: Namespace) -> None:
    if args.folder.exists() and (not args.folder.is_dir() or any(args.folder.iterdir())):
        raise UserError("it already exists", "Name a new or empty folder.", path=args.folder)
    system = _tuned(load_experiment(args.configfile), args)
    if args.moses and system.parts.search.decoder != "phrase-based":
        remedy = "Leave out --moses, or choose a phrase-based system."
        raise UserError(f"{args.system} is a BTG system, which Moses cannot run", remedy)
    if ORACLE.name in system.options.get("scorers", ()):
        cause = f"{args.system} is a ceiling: its scorer `oracle` needs the references"
        raise UserError(cause, "Export a system without it.")
    if args.moses and (system.parts.scorers or system.parts.preorder):
        raise UserError(f"{args.system} has scorers, which Moses cannot run", "Leave out --moses.")
    with atomic(args.folder.resolve()) as draft:
        draft.mkdir()
        write = write_moses if args.moses else write_system
        write(args.system, system, load_weights(system.weights[args.run]), draft)
    print(f"Exported {args.system} to {args.folder}")


def _tuned(experiment: ExperimentSettings, args: Namespace) -> RecordedSystem:
    """The system of the results, unless it has been edited since, and tuned so at some time."""
    record = read_or_recover(experiment.folder)
    recorded = record.systems.get(args.system)
    if recorded is None or args.run not in recorded.weights or _missing(recorded, args.run):
        return _as_configured(experiment, args)
    if doubt := record.doubt(experiment):
        try:
            return _as_configured(experiment, args)
        except UserError:
            log.warning("%s; this is %s as it was last run", doubt, args.system)
    return recorded


def _as_configured(experiment: ExperimentSettings, args: Namespace) -> RecordedSystem:
    if args.system not in experiment.systems:
        raise UserError(f"no system {args.system!r}", suggest(args.system, experiment.systems))
    plan = Plan(experiment)
    system = RecordedSystem(**as_json(plan.systems[args.system].record))
    if args.run not in system.weights:
        remedy = f"Choose from 1 to {len(system.weights)}, or raise `tuning.runs`."
        raise UserError(f"{args.system} has no run {args.run}", remedy)
    if not (missing := _missing(system, args.run)):
        return system
    cause = f"the models of {args.system} are not here, for these settings and this corpus"
    target = experiment.folder / "systems" / args.system / f"weights.run{args.run}.json"
    if damaged := list(filter(is_damaged, missing)):
        cause = f"{damaged[0]} is damaged"
    # A result that is there asks for no artifact, even if that has been deleted.
    at_once = system.weights[args.run] in missing and not target.exists()
    options = ["--configfile", *args.configfile] if args.configfile else []
    words = ["reorderlab", "run", *([target] if at_once else missing), *options]
    remedy = f"Give the --configfile that it ran with, or make them: {shlex.join(map(str, words))}"
    raise UserError(cause, remedy)


def _missing(system: RecordedSystem, run: int) -> list[Path]:
    return [path for path in system.needs(run) if not path.is_dir() or is_damaged(path)]

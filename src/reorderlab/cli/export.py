"""Write a tuned system into a new folder that holds all its models, for `reorderlab translate`."""

import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from reorderlab.cli import add_configfile
from reorderlab.errors import UserError, suggest
from reorderlab.experiment.config import load_experiment
from reorderlab.experiment.plan import Plan
from reorderlab.export.folder import write_system
from reorderlab.export.moses import write_moses
from reorderlab.io.atomic import atomic
from reorderlab.jobs.files import load_weights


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
    plan = Plan(load_experiment(args.configfile))
    if args.system not in plan.systems:
        raise UserError(f"no system {args.system!r}", suggest(args.system, plan.systems))
    system = plan.systems[args.system]
    if args.moses and system.system.decoder != "phrase-based":
        remedy = "Leave out --moses, or choose a phrase-based system."
        raise UserError(f"{args.system} is a BTG system, which Moses cannot run", remedy)
    if args.run not in system.runs:
        remedy = f"Choose from 1 to {len(system.runs)}, or raise `tuning.runs`."
        raise UserError(f"{args.system} has no run {args.run}", remedy)
    if args.folder.exists() and (not args.folder.is_dir() or any(args.folder.iterdir())):
        raise UserError("it already exists", "Name a new or empty folder.", path=args.folder)
    if not (weights := system.weights(args.run).path).is_dir():
        cause = f"{args.system} has not been tuned here, with these settings and this corpus"
        raise UserError(cause, _how_to_tune(plan, args))

    with atomic(args.folder.resolve()) as draft:
        draft.mkdir()
        (write_moses if args.moses else write_system)(system, load_weights(weights), draft)
    print(f"Exported {args.system} to {args.folder}")


def _how_to_tune(plan: Plan, args: Namespace) -> str:
    target = plan.folder / "systems" / args.system / f"weights.run{args.run}.json"
    if target not in plan.published:
        return "Add it to a table, and run the experiment."
    options = ["--configfile", *args.configfile] if args.configfile else []
    command = shlex.join(map(str, ["reorderlab", "run", target, *options]))
    return f"Give the --configfile that it ran with, or tune it now: {command}"

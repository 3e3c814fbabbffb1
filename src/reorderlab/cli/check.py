"""Validate the configuration and read the whole corpus, without training anything."""

import json
import logging
from argparse import ArgumentParser, Namespace

from reorderlab.cli import add_configfile
from reorderlab.corpus.check import check_corpus
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.io.lines import write_lines

log = logging.getLogger(__name__)


def configure(parser: ArgumentParser) -> None:
    add_configfile(parser)
    parser.add_argument("--json", action="store_true", help="print the findings as JSON")


def run(args: Namespace) -> None:
    plan = Plan(load_experiment(args.configfile))
    _ = plan.artifacts  # Planning finds the mistakes that only a system's models show.
    found, *own = (
        check_corpus(check.arguments["corpus"].value, check.arguments["reads_trees"])
        for check in plan.checks
    )
    found["warnings"] = list(dict.fromkeys(w for each in (found, *own) for w in each["warnings"]))
    tables, systems = plan.experiment.reported, plan.contents.systems
    for warning in found["warnings"]:
        log.warning("%s", warning)
    if args.json:
        everything = {"name": plan.config.name, **found, "systems": systems, "tables": tables}
        print(json.dumps(everything, indent=1))
        return

    train = found["train"]
    dropped = "".join(f", {count:,} dropped ({why})" for why, count in train["dropped"].items())
    sets = {f"{kind}.{name}": n for kind in ("devs", "tests") for name, n in found[kind].items()}
    rows = {
        "name": plan.config.name,
        "train": f"{train['pairs']:,} pairs, {train['kept']:,} kept{dropped}",
        **{name: f"{count:,} sentences" for name, count in {"dev": found["dev"], **sets}.items()},
        "tables": ", ".join(tables),
        "systems": f"{len(systems)} to train",
    }
    width = max(map(len, rows))
    for name, value in rows.items():
        more = (f"{'':<{width}}  {reading}" for reading in found["read"].get(name, ()))
        write_lines(None, [f"{name:<{width}}  {value}", *more])

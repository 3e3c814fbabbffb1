"""Run this folder's experiment, on all cores unless --cores says otherwise.

Other arguments go to Snakemake: a file of results/ to make only that, -n for a dry run, or
--profile profiles/slurm for a cluster.
"""

import io
import json
import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stderr
from pathlib import Path

from snakemake.cli import args_to_api, parse_args, parse_cores

from reorderlab.cli import add_configfile
from reorderlab.errors import UserError
from reorderlab.experiment.config import HOME
from reorderlab.experiment.run.lab import CONFIGFILES
from reorderlab.messages import refuse_full_disk


def configure(parser: ArgumentParser) -> None:
    parser.allow_abbrev = False
    parser.usage = "%(prog)s [--configfile FILE ...] [SNAKEMAKE ARGS]"
    add_configfile(parser)


def run(args: Namespace) -> int:
    # In `--configfile a.yaml results/demo/scores.tsv`, the second path is a target.
    targets = [path for path in args.configfile if path.parts[:1] in [("results",), ("artifacts",)]]
    files = [str(path.absolute()) for path in args.configfile if path not in targets]
    os.environ[CONFIGFILES] = json.dumps(files)

    refuse_full_disk()  # Snakemake writes before it reads our Snakefile.
    words = [*map(str, targets), *_workflow(), *args.snakemake]
    remarks = io.StringIO()
    try:
        with redirect_stderr(remarks):
            parser, options = parse_args(words)
    except SystemExit as stop:
        if not stop.code:
            raise
        cause = remarks.getvalue().strip().rpartition("error: ")[2]
        raise UserError(cause, "`snakemake --help` lists the arguments.") from None
    if options.cores is None and options.jobs is None:
        options.cores = parse_cores("all")
    options.logger = options.logger or ["reorderlab"]
    sys.argv = ["snakemake", *words]
    return 0 if args_to_api(options, parser) else 1


def _workflow() -> list[str]:
    """The Snakefile that `init` wrote here, which may have a user's rules; or else ours."""
    own, profile = Path("Snakefile"), Path("profiles", "default")
    if not (own.is_file() and b"from reorderlab.experiment.config" in own.read_bytes()):
        return ["--snakefile", str(HOME / "Snakefile")]
    profile = profile if profile.is_dir() else HOME / profile
    return [f"--workflow-profile={profile}", "--snakefile", str(own)]

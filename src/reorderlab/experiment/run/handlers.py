"""What is said when a run starts, succeeds and fails. Snakemake calls none of it in a module."""

import logging
import sys
from pathlib import Path

from reorderlab.experiment.run.lab import Lab
from reorderlab.io.lines import read_lines, write_lines

log = logging.getLogger(__name__)


def start(lab: Lab) -> None:
    """Repeat the warnings of an earlier check of the corpus."""
    if console := lab.console:
        console.begin()
    for check in lab.plan.checks if lab.is_planned else ():
        if (warnings := check.path / "warnings.txt").exists():
            for warning in read_lines(warnings):
                log.warning("%s", warning)


def succeed(lab: Lab) -> None:
    """Print the tables that were asked for."""
    _ = lab.console  # It says its last lines first.
    folder = lab.experiment.folder
    files = list(map(Path, sorted(lab.snakemake.targets - {"all", "results"})))
    if not files and lab.is_planned:
        files = [folder / name for name in lab.plan.contents.targets]
    for table in (path for path in files if path.suffix == ".md" and path.exists()):
        write_lines(None, ["", *read_lines(table)])
    if folder.exists():
        print(f"\nThe results are in {folder}/", flush=True)


def fail(lab: Lab) -> None:
    if console := lab.console:
        console.say("The run stopped. What is finished is kept: the same command resumes it.")
        sys.exit(console.exit_code or 1)

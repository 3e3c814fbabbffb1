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
        console.begin(_headline(lab) if _is_whole(lab) and lab.is_planned else [])
    for check in lab.plan.checks if lab.is_planned else ():
        if (warnings := check.path / "warnings.txt").exists():
            for warning in read_lines(warnings):
                log.warning("%s", warning)


def succeed(lab: Lab) -> None:
    """Print the tables that were asked for or, after a whole run, the answer."""
    _ = lab.console  # It says its last lines first.
    folder = lab.experiment.folder
    files = [Path(name) for name in sorted(lab.snakemake.targets) if name.endswith(".md")]
    if _is_whole(lab) and lab.is_planned:
        files = [folder / "answer.txt", *_headline(lab)]
    for path in filter(Path.exists, files):
        write_lines(None, ["", *read_lines(path)])
    if _is_whole(lab) and (folder / "report.html").exists():
        places = [f"The report is {folder}/report.html", f"All tables are in {folder}/tables/"]
        write_lines(None, ["", *places])
    elif folder.exists():
        write_lines(None, ["", f"The results are in {folder}/"])


def _is_whole(lab: Lab) -> bool:
    return lab.snakemake.targets <= {"all", "results"}


def _headline(lab: Lab) -> list[Path]:
    """The form of that table that fits a terminal."""
    return [lab.plan.tables[name].path / "table.txt" for name in lab.experiment.headline]


def fail(lab: Lab) -> None:
    if console := lab.console:
        console.say("The run stopped. What is finished is kept: the same command resumes it.")
        sys.exit(console.exit_code or 1)

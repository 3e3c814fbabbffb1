"""Running a user's own program, from a shell command with places for files."""

import logging
import re
import shlex
import subprocess
from collections import deque
from pathlib import Path

from reorderlab.errors import UserError

log = logging.getLogger(__name__)

_TAIL_LINES = 10


def require_places(command: str, *places: str) -> str:
    if missing := [f"{{{place}}}" for place in places if f"{{{place}}}" not in command]:
        raise ValueError(f"the command must name {' and '.join(missing)}")
    return command


def named_files(command: str) -> list[Path]:
    """The user's files that a command names, from the folder that it runs in."""
    return [path for path in map(Path, dict.fromkeys(command.split())) if path.is_file()]


def run_command(command: str, folder: Path | None = None, **files: Path) -> None:
    """Run it in bash, with each `{name}` of `files` replaced. Other braces are the command's."""
    # A place that the user has put in quotes gets ours in their stead.
    places = re.compile(rf"""(["']?)\{{({"|".join(files)})\}}\1""")
    line = places.sub(lambda place: shlex.quote(str(files[place[2]].absolute())), command)
    log.info("Running %s", line)
    tail: deque[str] = deque(maxlen=_TAIL_LINES)
    with subprocess.Popen(
        ["bash", "-e", "-o", "pipefail", "-c", line],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
    ) as process:
        for said in process.stdout or ():
            tail.append(said.rstrip())
            log.info("%s", tail[-1])
    absent = [f"{{{name}}}" for name, path in files.items() if not path.exists()]
    if process.returncode or absent:
        fault = (
            f"failed with exit code {process.returncode}"
            if process.returncode
            else f"wrote no {absent[0]}"
        )
        remedy = (
            "\n    ".join(["Try it by hand. It ended with:", *tail]) if tail else "Try it by hand."
        )
        raise UserError(f"the command `{command}` {fault}", remedy)

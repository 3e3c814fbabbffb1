"""Running a user's own program, from a shell command with places for files."""

import logging
import os
import re
import shlex
import subprocess
from collections import deque
from itertools import pairwise
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.io.mentions import with_imports
from reorderlab.io.python_files import is_python

log = logging.getLogger(__name__)

_TAIL_LINES = 10


def require_places(command: str, *places: str) -> str:
    if missing := [f"{{{place}}}" for place in places if f"{{{place}}}" not in command]:
        raise ValueError(f"the command must name {' and '.join(missing)}")
    return command


def named_files(command: str) -> list[Path]:
    """The files that a command names and does not write with `>`, and their Python modules."""
    lexer = shlex.shlex(command, posix=True, punctuation_chars=True)
    lexer.whitespace_split = True
    try:
        words = list(lexer)
    except ValueError:  # Bash says what is wrong with the quotes, or knows better.
        words = command.split()
    found: list[Path] = []
    for before, word in pairwise(["", *words]):
        if ">" in before or before == "tee":
            continue
        for path in map(Path, filter(os.path.isfile, [word, word.partition("=")[2]])):
            found += with_imports(path, [path.parent]) if is_python(path.name) else [path]
        if " " in word and word != command:  # as in `sh -c "…"`
            found += named_files(word)
    return list(dict.fromkeys(found))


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

"""A user's Python files, of templates or scorers, and the files that they read."""

import os
import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path

from reorderlab.errors import UserError


def is_python(name: str) -> bool:
    return name.endswith(".py")


def run_file(path: Path, shown: Path | None = None) -> dict[str, object]:
    """What it defines. If it is a copy, messages name the original, `shown`."""
    shown = shown or path
    if not path.is_file():
        raise UserError("no such Python file", "Check the path.", path=shown)
    scope: dict[str, object] = {"__name__": path.stem, "__file__": str(path.absolute())}
    try:
        with redirect_stdout(sys.stderr):  # Standard output may hold translations.
            exec(compile(path.read_bytes(), shown, "exec"), scope)
    except Exception as error:
        cause = str(error) if isinstance(error, UserError) else f"{type(error).__name__}: {error}"
        line = line_of(error, shown) or getattr(error, "lineno", None)
        raise UserError(cause, path=shown, line=line) from None
    return scope


def line_of(error: Exception, path: Path | None) -> int | None:
    """The last line of this file that ran before the error."""
    frames = reversed(traceback.extract_tb(error.__traceback__))
    return next((frame.lineno for frame in frames if frame.filename == str(path)), None)


def watched_files(source: Path) -> dict[str, Path]:
    """What a file says that it reads: each name of its FILES, and its path."""
    names = run_file(source).get("FILES", [])
    remedy = 'Name files in its own folder or below, as in FILES = ["words.txt"].'
    if not (isinstance(names, list | tuple) and all(isinstance(n, str | Path) for n in names)):
        raise UserError("FILES must be a list of names", remedy, path=source)
    home, found = Path(os.path.normpath(source.parent.absolute())), {}
    for name in names:
        path = Path(os.path.normpath(home / name))
        if home not in path.parents or not path.exists():
            raise UserError(f"FILES has {str(name)!r}, which is not beside it", remedy, path=source)
        found[str(path.relative_to(home))] = source.parent / path.relative_to(home)
    return found

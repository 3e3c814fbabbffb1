"""The one exception that stands for a user's mistake."""

import difflib
from collections.abc import Iterable
from pathlib import Path


class UserError(Exception):
    """Bad input or configuration: commands print it without a traceback and exit with code 2."""

    def __init__(
        self,
        cause: str,
        remedy: str = "",
        *,
        path: Path | str | None = None,
        line: int | None = None,
    ) -> None:
        self.cause, self.remedy, self.path, self.line = cause, remedy, path, line
        place = [str(path)] if path is not None else []
        place += [f"line {line}"] if line is not None else []
        message = f"{', '.join(place)}: {cause}" if place else cause
        super().__init__(f"{message}. {remedy}" if remedy else message)


def suggest(word: str, choices: Iterable[str]) -> str:
    """The remedy for a name that is not among `choices`."""
    known = sorted(choices)
    nearest = difflib.get_close_matches(word, known, n=1)
    return f"Did you mean {nearest[0]!r}?" if nearest else f"Choose from: {', '.join(known)}."

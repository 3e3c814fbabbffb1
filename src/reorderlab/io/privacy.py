"""Keeping the folders of a user's machine out of what the user passes on."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

# The folders of an absolute path that begins a word, as in a command. An address has `//`.
_FOLDERS = re.compile(r"""(?<![^\s"'=<>(\[])/(?:[^\s/"']+/)+""")


def without_folders(value: Any, files: Iterable[Path] = ()) -> Any:
    """Nested values, whose absolute paths keep only their last name.

    The folders of the user's `files` are found even if they hold spaces.
    """
    folders = {f"{path.parent}/" for path in files if path.is_absolute() and len(path.parts) > 2}

    def shorten(text: str) -> str:
        if text.startswith("/") and os.access(Path(text).parent, os.F_OK):
            return f"…/{Path(text).name}"
        for folder in sorted(folders, key=len, reverse=True):
            text = text.replace(folder, "…/")
        return _FOLDERS.sub("…/", text)

    return _with_strings(value, shorten)


def without_home(value: Any) -> Any:
    """The same with `~` for the home folder, so that the paths still lead to their files."""
    home = f"{Path.home()}/"
    return _with_strings(value, lambda text: re.sub(rf"(?<!\S){re.escape(home)}", "~/", text))


def _with_strings(value: Any, change: Callable[[str], str]) -> Any:
    if isinstance(value, Mapping):
        return {_with_strings(k, change): _with_strings(v, change) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_with_strings(each, change) for each in value]
    return change(value) if isinstance(value, str) else value

"""Seeing which of a user's files some Python code opens, by an audit hook."""

import os
import site
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from reorderlab.io.download import cache_folder

_SYSTEM = {"dev", "etc", "proc", "run", "sys", "usr", "Library", "System"}
_CACHES = ("HF_HOME", "HF_HUB_CACHE", "TORCH_HOME", "XDG_CACHE_HOME")


@dataclass(eq=False)
class Opened:
    """Paths as the code gave them."""

    read: set[str] = field(default_factory=set)
    written: set[str] = field(default_factory=set)


_listening: list[Opened] = []


@contextmanager
def noting(opened: Opened) -> Iterator[None]:
    """Note every file that is opened in the block, but not by compiled code or another process."""
    _install_hook()
    _listening.append(opened)
    try:
        yield
    finally:
        _listening.remove(opened)


@cache
def _install_hook() -> None:
    """Once, since a hook cannot be taken out again."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and _listening and not isinstance(arguments[0], int):
            opened, is_read = _listening[-1], arguments[2] & os.O_ACCMODE == os.O_RDONLY
            (opened.read if is_read else opened.written).add(os.fsdecode(arguments[0]))

    sys.addaudithook(hook)


def located(path: Path | str) -> Path:
    """One spelling for each place. A link to a file counts as the file that it stands for."""
    path = Path(path)
    return path.resolve() if path.name == ".." else path.parent.resolve() / path.name


def is_users(path: Path, home: Path) -> bool:
    """Whether a file is the user's, and not a library's, a cache's or the system's.

    `home` is the folder of the code that opened it.
    """
    if "__pycache__" in path.parts or is_installed(path):
        return False
    if path.is_relative_to(home) or path.is_relative_to(Path.cwd()):
        return True
    caches = [cache_folder(), *map(Path, filter(None, map(os.environ.get, _CACHES)))]
    return not (
        path.parts[1] in _SYSTEM
        or any(part.startswith(".") for part in path.parts)
        or path.parent == Path(tempfile.gettempdir()).resolve()
        or any(map(path.is_relative_to, caches))
    )


def is_installed(path: Path) -> bool:
    return any(map(path.is_relative_to, _libraries()))


@cache
def _libraries() -> list[Path]:
    folders = [sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages()]
    if sys.prefix != sys.base_prefix:
        folders.append(sys.prefix)
    return [Path(__file__).resolve().parents[1], *(Path(each).resolve() for each in folders)]

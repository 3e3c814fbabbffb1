"""The cache: downloads that retry and are verified, and things that are built only once."""

import fcntl
import hashlib
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from platformdirs import user_cache_path

from reorderlab.errors import UserError
from reorderlab.io.atomic import atomic

log = logging.getLogger(__name__)

_PAUSES = (1, 4)  # seconds before each further attempt
_TIMEOUT = 60


def cache_folder() -> Path:
    """`$REORDERLAB_CACHE`, or else the user's cache folder."""
    chosen = os.environ.get("REORDERLAB_CACHE")
    return Path(chosen).expanduser().absolute() if chosen else user_cache_path("reorderlab")


def cached(name: str, make: Callable[[Path], object]) -> Path:
    """A file or folder in the cache. If it is missing, one job calls `make` while others wait."""
    path = cache_folder() / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.with_name(f".{path.name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # released by the system if the holder is killed
            if not path.exists():
                with atomic(path) as draft:
                    make(draft)
    return path


def download(name: str, sha256: str, url: Callable[[], str]) -> Path:
    """The cached file `name`; `url` is called only if it must be fetched."""

    def fetch(draft: Path) -> None:
        from urllib.request import Request, urlopen

        request = Request(url(), headers={"User-Agent": "reorderlab"})
        with urlopen(request, timeout=_TIMEOUT) as response, draft.open("wb") as file:
            shutil.copyfileobj(response, file)

    return _obtain(name, sha256, fetch, "Fetch it")


def download_package(requirement: str, name: str, sha256: str) -> Path:
    """The cached file `name`, which pip fetches for `requirement` and does not install."""

    def fetch(draft: Path) -> None:
        with tempfile.TemporaryDirectory(prefix=".pip", dir=draft.parent) as folder:
            command = [sys.executable, "-m", "pip", "download", "--no-deps", "--retries", "1"]
            command += ["--disable-pip-version-check", "--dest", folder, requirement]
            done = subprocess.run(command, capture_output=True, text=True, errors="replace")
            if done.returncode:
                raise OSError(done.stderr.strip().rpartition("\n")[2])
            next(Path(folder).iterdir()).replace(draft)

    return _obtain(name, sha256, fetch, f"Run `pip download --no-deps {requirement}`")


def _obtain(name: str, sha256: str, fetch: Callable[[Path], None], by_hand: str) -> Path:
    def make(draft: Path) -> None:
        from http.client import HTTPException

        log.info("Downloading %s", name)
        for pause in (0, *_PAUSES):
            time.sleep(pause)
            try:
                fetch(draft)
                if _digest(draft) == sha256:
                    return
                fault = f"its SHA-256 is not {sha256}"
            except (OSError, HTTPException) as error:
                fault = str(error)
        remedy = f"{by_hand} on a machine with a network, and copy the file to {draft.parent}."
        raise UserError(f"could not download {name} ({fault})", remedy)

    path = cached(name, make)
    if _digest(path) != sha256:
        cause = f"the file's SHA-256 is not {sha256}"
        raise UserError(cause, "Delete it, and it will be downloaded again.", path=path)
    return path


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()

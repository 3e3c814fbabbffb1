"""The cache: downloads that retry and are verified, and things that are built only once."""

import fcntl
import logging
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from reorderlab.errors import UserError
from reorderlab.io.atomic import atomic

log = logging.getLogger(__name__)

RETRIES = 2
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
            # Without locks, as on some network file systems, two jobs may both make it.
            with suppress(OSError):
                fcntl.flock(lock, fcntl.LOCK_EX)  # released by the system if the holder is killed
            if not path.exists():
                with atomic(path) as draft:
                    make(draft)
    return path


def download(name: str, sha256: str, url: str) -> Path:
    """The cached file `name`, from `url` unless it is there and whole."""
    from pooch import HTTPDownloader

    return _fetch(name, sha256, url, HTTPDownloader(timeout=_TIMEOUT), f"Fetch {url}")


def download_package(requirement: str, name: str, sha256: str) -> Path:
    """The cached file `name`, which pip fetches for `requirement` and does not install."""

    def pip(_url: str, draft: str, _cache: object) -> None:
        with tempfile.TemporaryDirectory(prefix=".pip", dir=cache_folder()) as folder:
            # pip runs a source package's setup.py. Given the hash, it checks that first.
            wanted = Path(folder, "requirements.txt")
            wanted.write_text(f"{requirement} --hash=sha256:{sha256}\n")
            command = [sys.executable, "-m", "pip", "download", "--no-deps", "--retries", "1"]
            command += ["--disable-pip-version-check", "-qq", "--dest", folder, "-r", str(wanted)]
            done = subprocess.run(command, capture_output=True, text=True, errors="replace")
            if done.returncode:
                raise ValueError(done.stderr.strip())  # This is what pooch tries again.
            Path(folder, name).replace(draft)

    return _fetch(name, sha256, requirement, pip, f"Run `pip download --no-deps {requirement}`")


def _fetch(name: str, sha256: str, url: str, downloader: object, by_hand: str) -> Path:
    import pooch

    pooch.get_logger().setLevel(logging.ERROR)
    folder = cache_folder()
    if not (folder / name).exists():
        log.info("Downloading %s", name)
    files = pooch.Pooch(folder, "", {name: sha256}, {name: url}, retry_if_failed=RETRIES)
    try:
        return Path(files.fetch(name, downloader=downloader))
    except (OSError, ValueError) as error:
        remedy = f"{by_hand} on a machine that can, and copy the file to {folder}."
        raise UserError(f"could not download {name} ({error})", remedy) from None

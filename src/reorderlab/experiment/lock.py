"""Telling the lock of a killed run from that of a live one, which Snakemake cannot."""

import fcntl
import shutil
import socket
from contextlib import suppress
from pathlib import Path
from typing import IO

_SNAKEMAKE_LOCKS = Path(".snakemake", "locks")
_PRESENCE = Path(".snakemake", "reorderlab.host")


def claim_folder() -> IO[str]:
    """Clear a lock that a killed run left. The folder counts as in use while the result is open."""
    _PRESENCE.parent.mkdir(exist_ok=True)
    presence = _PRESENCE.open("a+")
    # This fails if another run is alive, or the file system has no locks.
    with suppress(OSError):
        fcntl.flock(presence, fcntl.LOCK_EX | fcntl.LOCK_NB)
        host = socket.gethostname()
        presence.seek(0)
        # Not every network file system shows one machine's locks to another.
        if presence.read() == host:
            shutil.rmtree(_SNAKEMAKE_LOCKS, ignore_errors=True)
        elif not any(_SNAKEMAKE_LOCKS.glob("*")):
            presence.truncate(0)
            print(host, end="", file=presence, flush=True)
    with suppress(OSError):
        fcntl.flock(presence, fcntl.LOCK_SH)
    return presence

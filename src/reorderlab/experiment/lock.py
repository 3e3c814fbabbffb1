"""Knowing whether a run is going on in this folder. Snakemake's lock outlives a killed run."""

import fcntl
import socket
from contextlib import suppress
from functools import cache
from pathlib import Path

_PRESENCE = Path(".snakemake", "reorderlab.host")
_LOCKS = Path(".snakemake", "locks")


class Presence:
    """While one exists, the folder counts as in use. The system ends it with its process."""

    def __init__(self) -> None:
        _PRESENCE.parent.mkdir(exist_ok=True)
        self._file = _PRESENCE.open("a+")
        self.alone = False
        """No other run is alive, as far as the file system's locks show."""
        self.shared = False
        """One is."""
        with suppress(OSError):  # Some network file systems have no locks.
            try:
                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                self.alone = True
            except BlockingIOError:
                self.shared = True
            fcntl.flock(self._file, fcntl.LOCK_SH)

    def take_over(self) -> bool:
        """Sign as the folder's user, and say whether any lock in it is a dead run's.

        Not every file system shows another machine's presence, so its lock is never taken for dead.
        """
        host, earlier = socket.gethostname(), _PRESENCE.read_text()
        if earlier != host and not any(_LOCKS.glob("*")):
            _PRESENCE.write_text(host)
        return self.alone and earlier == host


@cache
def presence() -> Presence:
    """This process's, which all its modules share."""
    return Presence()

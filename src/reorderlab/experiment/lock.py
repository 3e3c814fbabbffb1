"""Knowing whether a run is going on in this folder. Snakemake's lock outlives a killed run."""

import fcntl
import socket
from contextlib import suppress
from pathlib import Path

_PRESENCE = Path(".snakemake", "reorderlab.host")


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

    @property
    def inherits(self) -> bool:
        """Any lock is a dead run's. Not every file system shows another machine's presence."""
        return self.alone and _PRESENCE.read_text() == socket.gethostname()

    def sign(self) -> None:
        _PRESENCE.write_text(socket.gethostname())

"""How commands and jobs speak: plain lines, and one message for a user's mistake."""

import atexit
import gc
import logging
import os
import shutil
import sys
from collections.abc import Callable

from reorderlab.errors import UserError

ERROR = "reorderlab: error: "
WARNING = "reorderlab: warning: "
MISTAKE, INTERRUPTED = 2, 130
"""Exit codes."""
DISK_FULL = "the disk is full. Make room, then run the same command."
_NEARLY_FULL_BYTES = 1_000_000


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return (WARNING if record.levelno >= logging.WARNING else "") + record.getMessage()


_STDERR = logging.StreamHandler()
_STDERR.setFormatter(_Formatter())


def guarded(work: Callable[[], int | None]) -> int:
    """Run a command or a job, turning a user's mistake into one message and an exit code."""
    # We make many small objects and hardly any cycles. Looking for those, above all at exit, took
    # a fifth of a short command's time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    log_to_stderr()
    try:
        return work() or 0
    except BrokenPipeError:
        # The reader has gone, as `head` does; Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (UserError, OSError) as error:
        return complain(error)
    except KeyboardInterrupt:
        return INTERRUPTED


def is_disk_full() -> bool:
    usage = shutil.disk_usage(".")
    return usage.total > 0 and usage.free < _NEARLY_FULL_BYTES  # Some file systems give no sizes.


def refuse_full_disk() -> None:
    if is_disk_full():
        raise UserError(DISK_FULL)


def log_to_stderr() -> None:
    logging.getLogger("reorderlab").addHandler(_STDERR)
    logging.getLogger("reorderlab").setLevel(logging.INFO)


def complain(error: UserError | OSError) -> int:
    message = str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    print(ERROR + message, file=sys.stderr)
    return MISTAKE

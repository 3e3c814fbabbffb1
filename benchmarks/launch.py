"""Run a command, and write its cost to a file: `launch.py FILE COMMAND...`.

A child's peak memory starts at its parent's, so the parent must be as small as this one.
"""

import os
import sys
import time

started = time.monotonic()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
with open(sys.argv[1], "w") as file:  # noqa: PTH123
    print(usage.ru_utime + usage.ru_stime, time.monotonic() - started, megabytes, file=file)
sys.exit(os.waitstatus_to_exitcode(status) != 0)

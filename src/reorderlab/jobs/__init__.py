"""One function for each stage of the workflow: read artifacts, call the library, write a folder.

A job is `python -m reorderlab.jobs ARTIFACT`. Its arguments are in `ARTIFACT.json`, and are
converted to the types that its function declares.
"""

from dataclasses import dataclass
from pathlib import Path

STATISTICS = "statistics.json"


@dataclass(frozen=True)
class Job:
    out: Path
    """An empty folder, which becomes the artifact if the job succeeds."""
    scratch: Path
    """A folder that survives an interruption, and is removed on success."""
    threads: int = 1
    memory_mb: int = 2000

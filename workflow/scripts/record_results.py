"""Take the stale files out of a folder of results, and record what the rest are made of."""

import sys
from pathlib import Path

from reorderlab import store
from reorderlab.experiment.record import Record
from reorderlab.experiment.results import ResultsFolder
from reorderlab.messages import guarded


def record_results(folder: Path, orders: Path) -> None:
    planned = store.read_json(orders)
    ResultsFolder(folder).withdraw(planned["stale"])
    Record(**planned["record"]).write(folder)


sys.exit(guarded(lambda: record_results(*map(Path, sys.argv[1:]))))

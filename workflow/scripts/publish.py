"""Copy one result from its artifact into a folder of results."""

import sys
from pathlib import Path

from reorderlab.experiment.copies import publish
from reorderlab.messages import guarded

folder, name, source, *configfiles = sys.argv[1:]
sys.exit(guarded(lambda: publish(Path(folder), name, source, configfiles)))

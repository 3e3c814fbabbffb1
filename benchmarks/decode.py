"""Our decoder as a process to be timed: `decode.py WEIGHTS SENTENCES BEAM`; beam 0 is the default.

Like moses2, it reads segmented input and binary models, and prints tokens.
"""

import sys
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.experiment.artifacts import Recipe
from reorderlab.io.lines import write_lines
from reorderlab.model import Model, Parts, load_weights
from reorderlab.syntax.treebank import Treebank

tuning, sentences, beam = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
arguments = Recipe.read(tuning).arguments
if beam:
    arguments["parts"]["search"] |= {"beam": beam, "pop_limit": None}
model = Model(Parts(**arguments["parts"]))
batch = model.prepare(store.load(Path(arguments["trees"]), Treebank).take(np.arange(sentences)))
write_lines(None, map(" ".join, batch.decode(batch.vector(load_weights(tuning))).best()))

"""Learn reordering patterns from phrase alignments."""

from pathlib import Path

from reorderlab import store
from reorderlab.align.pairs import load_bitext
from reorderlab.experiment.job import Job, log, run
from reorderlab.io.lines import write_lines
from reorderlab.lattice.alignment import align_phrases
from reorderlab.lattice.patterns import Patterns, learn_patterns
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.model import Parts, load_weights
from reorderlab.phrases.table import PhraseTable


def patterns(
    job: Job, pairs: Path, links: Path, parts: Parts, weights: Path, settings: LatticeSettings
) -> Patterns:
    """`parts` and `weights` are those of the tuned baseline."""
    bitext, treebank = load_bitext(pairs, links)
    table = store.load(parts.phrase_table, PhraseTable)
    alignments = align_phrases(bitext, table, load_weights(weights), settings)
    learnt = learn_patterns(treebank, alignments, settings)
    found = learnt.extraction
    log.info("%d of %d pairs have a swap", found.pairs_with_swap, found.pairs)
    if not len(learnt):
        log.warning("No reordering pattern was found, so each lattice will be only its sentence")
    write_lines(job.out / "patterns.tsv", learnt.listing())
    return learnt


run(patterns)

"""Learning reordering patterns, and writing the lattices that they make of a dev or test set."""

import logging
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.io.lines import write_lines
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import load_bitext, load_weights
from reorderlab.lattice.alignment import align_phrases
from reorderlab.lattice.build import build_lattices
from reorderlab.lattice.patterns import Patterns, learn_patterns
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.lattice.statistics import pattern_statistics
from reorderlab.model import Parts
from reorderlab.phrases.table import PhraseTable
from reorderlab.syntax.treebank import Treebank

log = logging.getLogger(__name__)


def patterns(
    job: Job, pairs: Path, links: Path, parts: Parts, weights: Path, settings: LatticeSettings
) -> None:
    """`parts` and `weights` are those of the tuned baseline."""
    bitext, treebank = load_bitext(pairs, links)
    table = store.load(parts.phrase_table, PhraseTable)
    alignments = align_phrases(bitext, table, load_weights(weights), settings)
    learnt = learn_patterns(treebank, alignments, settings)
    found = learnt.extraction
    log.info("%d of %d pairs have a swap", found.pairs_with_swap, found.pairs)
    if not len(learnt):
        log.warning("No reordering pattern was found, so each lattice will be only its sentence")
    store.save(job.out, learnt)
    write_lines(job.out / "patterns.tsv", _listing(learnt))


def _listing(learnt: Patterns) -> Iterator[str]:
    yield "treelet\treorderings\tmatches\tschemes"
    for row in np.argsort(-learnt.reorderings, kind="stable").tolist():
        counts = zip(learnt.schemes[row], learnt.scheme_counts[row], strict=True)
        schemes = " ".join(f"{leaves}={count}" for leaves, count in counts)
        yield f"{learnt.spell(row)}\t{learnt.reorderings[row]}\t{learnt.matches[row]}\t{schemes}"


def lattices(job: Job, trees: Path, patterns: Path, settings: LatticeSettings) -> None:
    learnt = store.load(patterns, Patterns)
    built = list(build_lattices(store.load(trees, Treebank), learnt, settings))
    write_lines(job.out / "lattices.plf", (lattice.to_plf() for lattice in built))
    statistics = {
        "nodes": sum(lattice.nodes for lattice in built) / len(built),
        "patterns": pattern_statistics(learnt, settings.functional_tags),
    }
    store.write_json(job.out / STATISTICS, statistics)

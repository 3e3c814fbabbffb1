"""The whole corpus's phrase table."""

from collections import Counter
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.arrays import run_offsets
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import load_bitext
from reorderlab.phrases.scoring import Scorer
from reorderlab.phrases.table import PhraseTable
from reorderlab.syntax.settings import Scheme


def phrase_table(
    job: Job, pairs: Path, links: Path, max_length: int, tagged: bool, scheme: Scheme | None = None
) -> None:
    bitext, treebank = load_bitext(pairs, links)
    annotation = (treebank, scheme) if scheme else None
    scorer = Scorer(max_length, tagged, annotation, memory_mb=job.memory_mb, scratch=job.out)
    statistics: Counter[str] = Counter()

    def counted(part: PhraseTable) -> PhraseTable:
        statistics.update(phrase_pairs=len(part.targets), source_phrases=len(part.sources))
        if part.rules:
            rules = part.rules.annotations
            starts = np.union1d(run_offsets(rules.values), rules.offsets)
            statistics.update(annotated_rules=len(rules.values), annotated_sources=len(starts) - 1)
        return part

    store.save_parts(job.out, map(counted, scorer.score(bitext)))
    store.write_json(job.out / STATISTICS, statistics)

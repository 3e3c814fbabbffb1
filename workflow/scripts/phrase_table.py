"""Score the whole corpus's phrase pairs."""

from collections import Counter
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.arrays import run_offsets
from reorderlab.experiment.job import Job, run
from reorderlab.languages.pair import Codes
from reorderlab.phrases import glossary
from reorderlab.phrases.source import PhraseSource
from reorderlab.phrases.table import PhraseTable


def phrase_table(job: Job, source: PhraseSource, extracted: list[Path], languages: Codes) -> None:
    """Without `extracted` shards, the job extracts for itself."""
    scorer, bitext = source.open(job.memory_mb, job.out)
    found = (np.load(path) for shard in extracted for path in sorted(shard.glob("*.npy")))
    statistics: Counter[str] = Counter()

    def counted(part: PhraseTable) -> PhraseTable:
        statistics.update(phrase_pairs=len(part.targets), source_phrases=len(part.sources))
        if part.rules:
            rules = part.rules.annotations
            starts = np.union1d(run_offsets(rules.values), rules.offsets)
            statistics.update(annotated_rules=len(rules.values), annotated_sources=len(starts) - 1)
        return part

    store.save_parts(job.out, map(counted, scorer.score(bitext, found if extracted else None)))
    store.save(job.out / glossary.FOLDER, glossary.learn_glossary(bitext, languages))
    job.note(statistics)


run(phrase_table)

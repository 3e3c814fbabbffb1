"""The whole corpus's phrase table."""

from collections import Counter
from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.bitext import Bitext
from reorderlab.arrays import run_offsets, shard_rows
from reorderlab.jobs import STATISTICS, Job
from reorderlab.jobs.files import load_bitext
from reorderlab.phrases.scoring import Scorer
from reorderlab.phrases.table import PhraseTable
from reorderlab.settings import Settings
from reorderlab.syntax.settings import Scheme


class PhraseSource(Settings):
    pairs: Path
    links: Path
    max_length: int
    tagged: bool
    scheme: Scheme | None

    def open(self, job: Job) -> tuple[Scorer, Bitext]:
        bitext, treebank = load_bitext(self.pairs, self.links)
        annotation = (treebank, self.scheme) if self.scheme else None
        scorer = Scorer(
            self.max_length, self.tagged, annotation, memory_mb=job.memory_mb, scratch=job.out
        )
        return scorer, bitext


def occurrences(job: Job, source: PhraseSource, shard: int, shards: int) -> None:
    scorer, bitext = source.open(job)
    for number, part in enumerate(scorer.extract(bitext, shard_rows(len(bitext), shard, shards))):
        np.save(job.out / f"{number:06}.npy", part)


def phrase_table(job: Job, source: PhraseSource, extracted: list[Path]) -> None:
    """Without `extracted` shards, the job extracts for itself."""
    scorer, bitext = source.open(job)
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
    store.write_json(job.out / STATISTICS, statistics)

"""Write a phrase table in Moses's format."""

from pathlib import Path

from reorderlab.experiment.job import Job, run
from reorderlab.export.moses import write_phrases
from reorderlab.phrases.source import PhraseSource


def written_phrases(job: Job, source: PhraseSource, target_side: Path) -> None:
    write_phrases(source, target_side, job.out, memory_mb=job.memory_mb)


run(written_phrases)

"""Take another program's translation of a test set."""

from pathlib import Path

from reorderlab.corpus.prepared import load_references
from reorderlab.evaluate.files import read_translation
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.languages.pair import Codes


def given_translation(job: Job, file: Path, text: Path, test: str, languages: Codes) -> None:
    lines = read_translation(file, load_references(text)[0], f"the test set {test}", languages[1])
    write_lines(job.out / "translation.txt", lines)


run(given_translation)

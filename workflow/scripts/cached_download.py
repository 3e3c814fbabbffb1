"""Fetch a corpus, a parser's model, an encoder or WordNet into the cache."""

from reorderlab.corpus.builtin import builtin_files, sacrebleu_files
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.evaluate.wordnet import fetch_wordnet
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.scorers.pairwise.scorer import fetch_encoder
from reorderlab.syntax.parser import fetch_model
from reorderlab.syntax.settings import Backend, ParserSettings


def cached_download(
    job: Job,
    builtin: str | None = None,
    corpus: CorpusSettings | None = None,
    sacrebleu: str | None = None,
    parser: Backend | None = None,
    encoder: str | None = None,
) -> None:
    if builtin and corpus:
        folder = builtin_files(corpus, f"{builtin}/train").source.parent
    elif sacrebleu:
        folder = sacrebleu_files(sacrebleu).source.parent
    elif parser:
        folder = fetch_model(ParserSettings(backend=parser))
    elif encoder:
        folder = fetch_encoder(encoder)
    else:
        folder = fetch_wordnet()
    # The workflow fetches it again if this file no longer names a folder.
    write_lines(job.out / "location.txt", [str(folder)])


run(cached_download)

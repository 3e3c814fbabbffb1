"""Fetch a corpus, a parser's model, an encoder or WordNet into the cache."""

from reorderlab.corpus.builtin import builtin_files, sacrebleu_files
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.experiment.job import Job, run
from reorderlab.io.hub import fetch_encoder
from reorderlab.io.lines import write_lines
from reorderlab.languages.english.wordnet import fetch_wordnet
from reorderlab.languages.pair import PAPERS, Codes, language
from reorderlab.parsing.parser import fetch_model
from reorderlab.syntax.settings import Backend


def cached_download(
    job: Job,
    builtin: str | None = None,
    corpus: CorpusSettings | None = None,
    sacrebleu: str | None = None,
    parser: Backend | None = None,
    version: str | None = None,
    encoder: str | None = None,
    languages: Codes = PAPERS,
) -> None:
    if builtin and corpus:
        folder = builtin_files(corpus, f"{builtin}/train").source.parent
    elif sacrebleu:
        folder = sacrebleu_files(sacrebleu, languages=languages).source.parent
    elif parser:
        folder = fetch_model(parser, language(languages[0]), version)
    elif encoder:
        folder = fetch_encoder(encoder)
    else:
        folder = fetch_wordnet()
    # The workflow fetches it again if this file no longer names a folder.
    write_lines(job.out / "location.txt", [str(folder)])


run(cached_download)

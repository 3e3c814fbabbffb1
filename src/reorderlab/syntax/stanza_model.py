"""Fetching and loading Stanza's models."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.io.download import cache_folder, cached
from reorderlab.io.lines import split_words
from reorderlab.syntax.backend import Parser, missing_model

try:
    import stanza
    import torch
except ImportError as error:
    raise UserError(
        f"the parser `stanza` is not installed ({error})",
        "Install a CPU build of torch and then reorderlab's extra `stanza`, or use `spacy`.",
    ) from error


def fetch_stanza(code: str, processors: str) -> Path:
    name = f"stanza-{stanza.__resources_version__}-{code}"

    def fetch(folder: Path) -> None:
        try:
            stanza.download(code, str(folder), processors=processors, verbose=False)
        except Exception as error:  # Each of Stanza's HTTP clients has its own.
            remedy = (
                f"Run stanza.download({code!r}, DIR) on a machine that reaches them and copy "
                f"DIR to {cache_folder() / name}, or use the parser `spacy`."
            )
            raise UserError(f"could not download Stanza's models ({error})", remedy) from error

    return cached(name, fetch)


class StanzaBackend(Parser):
    def __init__(self, folder: Path, segmented: bool, gpu: bool, models: tuple[str, str]) -> None:
        """`models` is Stanza's name for the language, and the processors to parse with."""
        super().__init__(segmented)
        if not segmented:
            options = {"tokenize_no_ssplit": True, "use_gpu": gpu}
            self._segmenter = _load(folder, models[0], "tokenize", **options)
        self._parser = _load(folder, *models, tokenize_pretokenized=True, use_gpu=gpu)

    def segment(self, lines: Sequence[str]) -> list[list[str]]:
        """By their offsets, since Stanza replaces the text of a very long token."""
        documents = zip(lines, self._segmenter.bulk_process(list(lines)), strict=True)
        return [
            split_words(" ".join(line[t.start_char : t.end_char] for t in document.iter_tokens()))
            for line, document in documents
        ]


def _load(folder: Path, code: str, processors: str, **options: bool) -> Any:
    torch.set_num_threads(1)
    try:
        return stanza.Pipeline(
            code,
            str(folder),
            processors=processors,
            download_method=None,
            verbose=False,
            **options,
        )
    except Exception as error:  # A damaged file can fail anywhere in Stanza or torch.
        raise missing_model(folder, f"Stanza cannot load it ({error})") from error

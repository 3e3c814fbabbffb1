"""Downloading and loading Stanza's models, and splitting lines into words with them."""

import logging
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
    from stanza.resources import common as resources
except ImportError as error:
    raise UserError(
        f"the parser `stanza` is not installed ({error})",
        "Install a CPU build of torch and then reorderlab's extra `stanza`, or use `spacy`.",
    ) from error

log = logging.getLogger(__name__)


def fetch_stanza(code: str, processors: str, version: str) -> Path:
    """The folder of a language's default models, as they are in one release."""
    name = f"stanza-{version}-{code}"

    def fetch(folder: Path) -> None:
        try:
            resources.download_resources_json(str(folder), resources_version=version)
            stanza.download(
                code,
                str(folder),
                processors=_with_files(folder, code, processors.split(",")),
                resources_version=version,
                download_json=False,
                verbose=False,
            )
        except UserError:
            raise
        except Exception as error:  # Each of Stanza's HTTP clients has its own.
            remedy = (
                f"Run stanza.download({code!r}, DIR, resources_version={version!r}) on a machine "
                f"that reaches them, and copy DIR to {cache_folder() / name}."
            )
            raise UserError(f"could not download Stanza's models ({error})", remedy) from error

    return cached(name, fetch)


def _with_files(folder: Path, code: str, processors: list[str]) -> list[str]:
    """The processors that have a model. Some languages take each word as its own lemma."""
    listed = resources.get_language_resources(resources.load_resources_json(str(folder)), code)
    defaults = (listed or {}).get("packages", {}).get("default", {})
    if not defaults.keys() >= set(processors):
        remedy = "Choose the parser `none`, or give trees or a `command` of your own."
        raise UserError(f"Stanza has no parser for the language {code}", remedy)
    return [processor for processor in processors if defaults[processor] != "identity"]


def require_gpu() -> None:
    if not torch.cuda.is_available():
        raise UserError("torch finds no GPU", "Install a CUDA build, or remove `gpu: true`.")


class StanzaBackend(Parser):
    def __init__(self, folder: Path, segmented: bool, gpu: bool, models: tuple[str, str]) -> None:
        """`models` is Stanza's name for the language, and the processors to parse with."""
        super().__init__(segmented)
        if gpu and not torch.cuda.is_available():  # An exported system must run anywhere.
            log.warning("Torch finds no GPU, so Stanza parses on the CPU.")
        # Stanza adds `mwt`, which expands contractions, if the language has it.
        self._segmenter = _load(folder, models[0], "tokenize", tokenize_no_ssplit=True, use_gpu=gpu)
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

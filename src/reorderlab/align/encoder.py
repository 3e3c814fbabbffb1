"""Word alignment by a multilingual encoder, with no training (Dou and Neubig 2021).

Each sentence is encoded alone. Two pieces are linked if each is likely to choose the other, and
two words if any of their pieces are.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from tqdm import tqdm
from transformers import AutoModel, AutoTokenizer
from transformers.utils import logging as library_logging

from reorderlab.arrays import Array, Ragged, Text, batches, pack_links

# Both are those that Wang et al. 2022 give for LaBSE.
_LAYER, _THRESHOLD = 6, 0.1
_WINDOW = 512
_PAIRS_AT_ONCE, _PIECES_AT_ONCE = 256, 600
_DATA_ONLY: dict[str, Any] = {"local_files_only": True, "trust_remote_code": False}

Pieces = tuple[torch.Tensor, Array]
"""A sentence's vectors, and the word that each belongs to."""


class EncoderAligner:
    def __init__(self, folder: Path) -> None:
        torch.set_num_threads(1)  # More would change the order of its sums.
        library_logging.disable_progress_bar()
        library_logging.set_verbosity_error()  # It would list the layers that are not loaded.
        self._tokenizer = AutoTokenizer.from_pretrained(folder, **_DATA_ONLY)
        self._model = AutoModel.from_pretrained(
            folder, num_hidden_layers=_LAYER, use_safetensors=True, **_DATA_ONLY
        ).eval()
        self._window = min(_WINDOW, self._model.config.max_position_embeddings)

    def align(self, source: Text, targets: Sequence[Text]) -> list[Ragged]:
        """The links of the source to each of several translations."""
        links: list[list[list[int]]] = [[] for _ in targets]
        total = len(source) * len(targets)
        with tqdm(desc="Aligning", total=total, unit=" pairs", delay=2, mininterval=1) as progress:
            for rows in batches(len(source), _PAIRS_AT_ONCE // len(targets) + 1):
                sides = [list(map(tuple, text.take(rows))) for text in (source, *targets)]
                encoded = self._encode({sentence for side in sides for sentence in side})
                for found, side in zip(links, sides[1:], strict=True):
                    pairs = zip(sides[0], side, strict=True)
                    found += (_links(encoded[one], encoded[other]) for one, other in pairs)
                progress.update(len(rows) * len(targets))
        return [Ragged.from_rows(found, np.uint32) for found in links]

    def _encode(self, distinct: set[tuple[str, ...]]) -> dict[tuple[str, ...], Pieces]:
        """A sentence that is longer than the window goes on in further rows."""
        sentences = sorted(distinct)
        rows = self._tokenizer(
            [list(words) or [""] for words in sentences],
            is_split_into_words=True,
            truncation=True,
            max_length=self._window,
            return_overflowing_tokens=True,
        )
        states = self._states(rows["input_ids"])
        vectors: list[list[torch.Tensor]] = [[] for _ in sentences]
        owners: list[list[int]] = [[] for _ in sentences]
        for row, sentence in enumerate(rows["overflow_to_sample_mapping"]):
            words = rows.word_ids(row)
            vectors[sentence].append(states[row][[word is not None for word in words]])
            owners[sentence] += (word for word in words if word is not None)
        pieces = zip(map(torch.cat, vectors), map(np.array, owners), strict=True)
        return dict(zip(sentences, pieces, strict=True))

    def _states(self, rows: list[list[int]]) -> dict[int, torch.Tensor]:
        """Rows of about one length go together, so that little is padding."""
        states: dict[int, torch.Tensor] = {}
        waiting = sorted(range(len(rows)), key=lambda row: -len(rows[row]))
        while waiting:
            count = _PIECES_AT_ONCE // len(rows[waiting[0]]) + 1
            batch, waiting = waiting[:count], waiting[count:]
            padded = self._tokenizer.pad(
                {"input_ids": [rows[k] for k in batch]}, return_tensors="pt"
            )
            with torch.inference_mode():
                found = self._model(**padded).last_hidden_state
            states |= {row: found[place, : len(rows[row])] for place, row in enumerate(batch)}
        return states


def _links(source: Pieces, target: Pieces) -> list[int]:
    if not (len(source[1]) and len(target[1])):
        return []
    similarity = source[0] @ target[0].T
    likely = (similarity.softmax(0) > _THRESHOLD) & (similarity.softmax(1) > _THRESHOLD)
    one, other = likely.numpy().nonzero()
    links: list[int] = np.unique(pack_links(source[1][one], target[1][other])).tolist()
    return links

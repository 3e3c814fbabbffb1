"""Word vectors from a pretrained encoder, such as BERT or T5: the mean of a word's pieces."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

import torch
from torch import Tensor, nn
from transformers import AutoConfig, AutoModel, AutoTokenizer
from transformers.utils.logging import disable_progress_bar

from reorderlab.errors import UserError

_FOLDER = "encoder"
_MOST_PIECES = 512
_DATA_ONLY: dict[str, Any] = {"local_files_only": True, "trust_remote_code": False}


class Encoder(nn.Module):
    def __init__(self, model: Any, folder: Path) -> None:
        super().__init__()
        self._config, self.width = model.config, model.config.hidden_size
        # Of a model such as T5, only the half that reads is of use.
        self.model = model.get_encoder() if model.config.is_encoder_decoder else model
        self._tokenizer = AutoTokenizer.from_pretrained(folder, add_prefix_space=True, **_DATA_ONLY)
        if self._tokenizer.pad_token is None:  # As in GPT-2. Any token will do, since it is masked.
            self._tokenizer.pad_token = self._tokenizer.eos_token
        # RoBERTa and its kin keep two of their positions for themselves.
        positions = getattr(model.config, "max_position_embeddings", _MOST_PIECES) - 2
        self._most = min(positions, self._tokenizer.model_max_length, _MOST_PIECES)

    @classmethod
    def pretrained(cls, folder: Path) -> Self:
        disable_progress_bar()
        try:
            model = AutoModel.from_pretrained(
                folder, use_safetensors=True, dtype=torch.float32, **_DATA_ONLY
            )
            encoder = cls(model, folder)
            # Without a tokenizer's files, the library makes one that knows no word.
            if len(encoder._tokenizer) <= len(encoder._tokenizer.all_special_tokens):
                raise ValueError("it has no tokenizer")
            with torch.no_grad():
                encoder([["a", "word"]])
        except Exception as error:  # A damaged file, or a model not of text, can fail anywhere.
            remedy = "Give a model of text, such as BERT, with its tokenizer and its safetensors."
            raise UserError(f"cannot load the encoder ({error})", remedy, path=folder) from None
        return encoder

    @classmethod
    def load(cls, folder: Path) -> Self:
        """Its weights are among the network's."""
        config = AutoConfig.from_pretrained(folder / _FOLDER, **_DATA_ONLY)
        return cls(AutoModel.from_config(config, trust_remote_code=False), folder / _FOLDER)

    def save(self, folder: Path) -> None:
        self._config.save_pretrained(folder / _FOLDER)
        self._tokenizer.save_pretrained(folder / _FOLDER)

    def forward(self, sentences: Sequence[Sequence[str]]) -> Tensor:
        # A sentence with more pieces than the encoder takes goes on in further rows.
        rows = self._tokenizer(
            list(map(list, sentences)),
            is_split_into_words=True,
            truncation=True,
            max_length=self._most,
            return_overflowing_tokens=True,
            padding=True,
            padding_side="right",
            return_tensors="pt",
        ).to(next(self.parameters()).device)
        length = len(sentences[0])
        owners = [
            -1 if word is None else sentence * length + word
            for row, sentence in enumerate(rows.pop("overflow_to_sample_mapping").tolist())
            for word in rows.word_ids(row)
        ]
        pieces: Tensor = self.model(**rows).last_hidden_state.flatten(0, 1)
        words = torch.tensor(owners, device=pieces.device) + 1
        sums = pieces.new_zeros(len(sentences) * length + 1, self.width).index_add(0, words, pieces)
        means = sums / words.bincount(minlength=len(sums)).clamp(min=1)[:, None]
        return means[1:].view(len(sentences), length, self.width)

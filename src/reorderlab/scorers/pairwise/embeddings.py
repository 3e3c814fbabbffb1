"""Word vectors that are learnt from nothing: of the word, its first character and its last."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Self

import torch
from torch import Tensor, nn

from reorderlab import store

_FILE = "vocabulary.json"
# A rarer word is known by its characters alone, as an unseen one will have to be.
_LEAST_COUNT, _MOST_WORDS = 3, 50_000


class Embeddings(nn.Module):
    def __init__(self, words: list[str], characters: list[str], size: int) -> None:
        super().__init__()
        self._words = {word: n for n, word in enumerate(words, 1)}
        self._characters = {character: n for n, character in enumerate(characters, 1)}
        self.word = nn.Embedding(len(words) + 1, size)
        self.first, self.last = (nn.Embedding(len(characters) + 1, size) for _ in range(2))
        self.width = size
        for weights in self.parameters():
            nn.init.normal_(weights, std=0.1)

    @classmethod
    def of(cls, text: Iterable[str], size: int) -> Self:
        words, characters = Counter(text), Counter[str]()
        for word, count in words.items():
            characters[word[0]] += count
            characters[word[-1]] += count
        return cls(_common(words), _common(characters), size)

    @classmethod
    def load(cls, folder: Path, size: int) -> Self:
        return cls(**store.read_json(folder / _FILE), size=size)

    def save(self, folder: Path) -> None:
        known = {"words": list(self._words), "characters": list(self._characters)}
        store.write_json(folder / _FILE, known)

    def forward(self, sentences: Sequence[Sequence[str]]) -> Tensor:
        word, character = self._words.get, self._characters.get
        rows = [
            [(word(w, 0), character(w[0], 0), character(w[-1], 0)) for w in words]
            for words in sentences
        ]
        words, firsts, lasts = torch.tensor(rows, device=self.word.weight.device).unbind(-1)
        vectors: Tensor = self.word(words) + self.first(firsts) + self.last(lasts)
        return vectors


def _common(counts: Counter[str]) -> list[str]:
    return [each for each, count in counts.most_common(_MOST_WORDS) if count >= _LEAST_COUNT]

"""A bidirectional LSTM reads the sentence, and one hidden layer judges each pair of its words."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self

import torch
from safetensors.torch import load_model, save_model
from torch import Tensor, nn

from reorderlab.arrays import Array
from reorderlab.scorers.pairwise.embeddings import Embeddings
from reorderlab.scorers.pairwise.settings import PairwiseSettings

if TYPE_CHECKING:
    from reorderlab.scorers.pairwise.encoder import Encoder

_WEIGHTS = "weights.safetensors"
_FAR = 32
"""Longer distances are not told apart."""
_PAIRS_AT_ONCE = 50_000


class Network(nn.Module):
    def __init__(self, vectors: "Embeddings | Encoder", settings: PairwiseSettings) -> None:
        super().__init__()
        size, self.vectors = settings.size, vectors
        self.normalize = nn.LayerNorm(vectors.width)
        self.lstm = nn.LSTM(vectors.width, size, settings.layers, bidirectional=True)
        self.earlier, self.later = nn.Linear(2 * size, size), nn.Linear(2 * size, size)
        self.distance = nn.Embedding(_FAR + 1, size)
        self.output = nn.Linear(size, 1)
        nn.init.zeros_(self.distance.weight)

    @classmethod
    def load(cls, folder: Path, settings: PairwiseSettings) -> Self:
        torch.set_num_threads(1)
        if settings.encoder:
            from reorderlab.scorers.pairwise.encoder import Encoder

            network = cls(Encoder.load(folder), settings)
        else:
            network = cls(Embeddings.load(folder, settings.size), settings)
        load_model(network, folder / _WEIGHTS)
        # An exported system may have gone to a machine without one.
        network.to("cuda" if settings.gpu and torch.cuda.is_available() else "cpu").eval()
        return network

    def save(self, folder: Path) -> None:
        self.vectors.save(folder)
        # On a GPU, an LSTM's weights are views of one block, which safetensors refuses.
        save_model(self.cpu(), str(folder / _WEIGHTS))

    def forward(self, sentences: Sequence[Sequence[str]], pairs: Tensor) -> Tensor:
        """The log odds of a swap for each row (sentence, i, j). The sentences are equally long."""
        states, _ = self.lstm(self.normalize(self.vectors(sentences)).transpose(0, 1))
        earlier, later = self.earlier(states).flatten(0, 1), self.later(states).flatten(0, 1)
        odds = []
        for some in torch.split(pairs.to(states.device), _PAIRS_AT_ONCE):
            row, i, j = some.unbind(1)
            hidden = earlier.index_select(0, i * len(sentences) + row)
            hidden += later.index_select(0, j * len(sentences) + row)
            hidden += self.distance.weight.index_select(0, (j - i).clamp(max=_FAR))
            odds.append(self.output(hidden.relu_()))
        return torch.cat(odds)[:, 0].cpu()

    def log_odds(self, words: Sequence[str]) -> Array:
        """An n × n array, with zeros where i >= j."""
        with torch.inference_mode():
            odds = torch.zeros(len(words), len(words))
            i, j = torch.triu_indices(len(words), len(words), 1)
            odds[i, j] = self([words], torch.stack([torch.zeros_like(i), i, j], 1))
            return odds.numpy()

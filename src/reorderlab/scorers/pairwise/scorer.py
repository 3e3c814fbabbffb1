"""The neural order model `pairwise` as a scorer. Torch is imported only to train or load it."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from reorderlab.arrays import Array
from reorderlab.io.hub import fetch_encoder, require_libraries
from reorderlab.scorers.definition import Scorer
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.scorers.scores import by_distance
from reorderlab.syntax.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.scorers.pairwise.network import Network

NAME = "pairwise"


def pairwise(settings: PairwiseSettings) -> Scorer:
    libraries = ["torch", "safetensors"]
    if settings.encoder:
        libraries.append("transformers")
    require_libraries(f"the scorer `{NAME}`", *libraries)

    def train(pairs: AlignedPairs, folder: Path) -> None:
        from reorderlab.scorers.pairwise.training import train

        encoder = settings.encoder_folder
        if settings.encoder and not encoder:
            encoder = fetch_encoder(settings.encoder)
        train(pairs, settings, encoder).save(folder)

    def load(folder: Path) -> "Network":
        from reorderlab.scorers.pairwise.network import Network

        return Network.load(folder, settings)

    # One sentence at a time: in a batch, its last digits would depend on its neighbours.
    def scores(sentence: Sentence, network: "Network") -> Array:
        return by_distance(np.tanh((network.log_odds(sentence.words) + settings.swap_bias) / 2))

    return Scorer(NAME, scores, of_merges=False, train=train, load=load, weight=0.6)

"""The neural order model `pairwise` as a scorer. Torch is imported only to train or load it."""

import re
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.io.download import cache_folder, cached
from reorderlab.scorers.definition import Scorer
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise.settings import PairwiseSettings
from reorderlab.syntax.sentence import Sentence

if TYPE_CHECKING:
    from reorderlab.scorers.pairwise.network import Network

NAME = "pairwise"
_HUB_NAME = re.compile(r"(\w[\w.-]*/)?\w[\w.-]*", re.ASCII)


def pairwise(settings: PairwiseSettings) -> Scorer:
    libraries = ["torch", "safetensors"]
    if settings.encoder:
        libraries.append("transformers")
    for library in libraries:
        if not find_spec(library):
            remedy = "Install a CPU build of torch, and then reorderlab's extra `pairwise`."
            raise UserError(f"the scorer `{NAME}` needs {library}, which is not installed", remedy)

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
        return _bounded(network.log_odds(sentence.words) + settings.swap_bias)

    return Scorer(NAME, scores, of_merges=False, train=train, load=load, weight=0.6)


def _bounded(log_odds: Array) -> Array:
    """From -1 to 1. A far pair counts less, as a move has many."""
    places = np.arange(len(log_odds))
    scores: Array = np.tanh(log_odds / 2) / np.sqrt(np.maximum(places - places[:, None], 1))
    return scores


def fetch_encoder(name: str) -> Path:
    """A model of the hub, in the cache. Its code and its pickles are not fetched."""
    cause = f"the encoder {name!r} is no folder"
    if not _HUB_NAME.fullmatch(name):
        raise UserError(cause, "Check the path; it starts at the folder that you run in.")
    home = f"encoder-{name.replace('/', '--')}"

    def fetch(folder: Path) -> None:
        from huggingface_hub import snapshot_download

        wanted = ["*.safetensors", "*.json", "*.txt", "*.model"]
        try:
            snapshot_download(name, local_dir=folder, allow_patterns=wanted, ignore_patterns="*/*")
        except Exception as error:  # The hub's HTTP client has its own.
            remedy = f"Check the name, or copy the model's files to {cache_folder() / home}."
            reason = str(error).partition("\n")[0]
            raise UserError(f"{cause}, and could not be downloaded ({reason})", remedy) from None

    return cached(home, fetch)

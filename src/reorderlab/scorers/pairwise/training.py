"""Teaching the network which words swap in the training pairs."""

import logging
from copy import deepcopy
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import softplus

from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.scorers.pairs import AlignedPairs
from reorderlab.scorers.pairwise.embeddings import Embeddings
from reorderlab.scorers.pairwise.network import Network
from reorderlab.scorers.pairwise.settings import PairwiseSettings

log = logging.getLogger(__name__)

# Pairs are held out in runs, since neighbours in a corpus are much alike.
_RUN, _HELD_OUT_RUN = 20, 50
_BATCH_WORDS, _LEAST_BATCHES = 1000, 200
_RATE, _ENCODER_RATE, _WEIGHT_DECAY = 4e-3, 5e-5, 0.1
_WARM_UP = 0.05
_NEAR = 6
"""Two words at a greater distance d are an example with the probability _NEAR / d."""


def train(pairs: AlignedPairs, settings: PairwiseSettings, encoder: Path | None) -> Network:
    """The network of the epoch that does best on held-out pairs."""
    if settings.gpu and not torch.cuda.is_available():
        raise UserError("torch finds no GPU", "Install a CUDA build, or remove `gpu: true`.")
    torch.set_num_threads(1)  # More would change the order of its sums.
    torch.manual_seed(settings.seed or 0)
    random = np.random.default_rng(settings.seed or 0)
    learnt, held_out = _split(pairs, settings.max_pairs, random)
    network = _untrained(pairs, learnt, settings, encoder).to("cuda" if settings.gpu else "cpu")

    pretrained = set(network.vectors.parameters() if encoder else ())
    groups = [
        {"params": [p for p in network.parameters() if (p in pretrained) == is_encoder], "lr": rate}
        for is_encoder, rate in [(False, _RATE), (True, _ENCODER_RATE)]
    ]
    optimizer = torch.optim.AdamW(groups, weight_decay=_WEIGHT_DECAY, fused=True)
    steps = settings.epochs * len(_batches(pairs, learnt, random))
    schedule = torch.optim.lr_scheduler.LambdaLR(
        optimizer, lambda step: min((step + 1) / (_WARM_UP * steps), 1 - step / steps)
    )
    least, best = np.inf, {}
    for epoch in range(1, settings.epochs + 1):
        network.train()
        for rows in _batches(pairs, learnt, random):
            optimizer.zero_grad()
            # A sum, so that a batch of a rare length counts for as little as it holds.
            torch.autograd.backward(softplus(-_margins(network, pairs, rows, random)).sum() / 1000)
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
            optimizer.step()
            schedule.step()
        loss, wrong = _test(network, pairs, held_out)
        log.info("Epoch %d: held-out loss %.4f, with %.1f%% wrong", epoch, loss, 100 * wrong)
        if loss >= least:
            break
        least, best = loss, deepcopy(network.state_dict())
    network.load_state_dict(best)
    return network


def _split(
    pairs: AlignedPairs, most: int | None, random: np.random.Generator
) -> tuple[Array, Array]:
    """The rows to learn from, and those to stop on."""
    rows = np.flatnonzero((pairs.lengths > 1) & (pairs.bitext.links.lengths > 1))
    if len(rows) < 2 * _RUN:
        cause = f"`pairwise` needs {2 * _RUN} training pairs with links, and has {len(rows)}"
        raise UserError(cause, "Give it more training text.")
    held = np.arange(len(rows)) // _RUN % _HELD_OUT_RUN == 0
    learnt = random.permutation(rows[~held])[:most]
    return learnt, random.permutation(rows[held])[: max(10 * _RUN, len(learnt) // 10)]


def _untrained(
    pairs: AlignedPairs, rows: Array, settings: PairwiseSettings, encoder: Path | None
) -> Network:
    if encoder:
        from reorderlab.scorers.pairwise.encoder import Encoder

        return Network(Encoder.pretrained(encoder), settings)
    text = (word for words in pairs.treebank.words.take(rows) for word in words)
    return Network(Embeddings.of(text, settings.size), settings)


def _batches(pairs: AlignedPairs, rows: Array, random: np.random.Generator) -> list[Array]:
    """A batch's sentences are equally long, so none is padded. A small corpus has small ones."""
    rows = random.permutation(rows)
    lengths = pairs.lengths[rows]
    words = min(_BATCH_WORDS, lengths.sum() / _LEAST_BATCHES)
    batches: list[Array] = []
    for length in np.unique(lengths):
        alike = rows[lengths == length]
        batches += np.array_split(alike, min(len(alike), 1 + int(len(alike) * length / words)))
    return [batches[n] for n in random.permutation(len(batches))]


def _margins(
    network: Network, pairs: AlignedPairs, rows: Array, random: np.random.Generator
) -> Tensor:
    """For a draw of the examples in these rows, the network's log odds of the true order."""
    batch = [pairs[row] for row in rows.tolist()]
    swaps = np.stack([pair.swaps for pair in batch])
    examples = np.argwhere(swaps)
    examples = examples[random.random(len(examples)) * (examples[:, 2] - examples[:, 1]) < _NEAR]
    odds: Tensor = network([pair.source.words for pair in batch], torch.from_numpy(examples))
    return odds * torch.from_numpy(swaps[tuple(examples.T)])


def _test(network: Network, pairs: AlignedPairs, rows: Array) -> tuple[float, float]:
    """The log loss and the share of errors, on the same draw of examples each time."""
    random = np.random.default_rng(0)
    network.eval()
    with torch.inference_mode():
        batches = _batches(pairs, rows, random)
        margins = torch.cat([_margins(network, pairs, batch, random) for batch in batches])
    if not len(margins):
        raise UserError("the links give no two words an order", "Check the `alignment`.")
    return float(softplus(-margins).mean()), float((margins < 0).float().mean())

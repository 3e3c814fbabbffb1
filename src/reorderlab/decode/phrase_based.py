"""Preparing lattices for the phrase-based decoder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reorderlab._native import search
from reorderlab.arrays import Array, Ragged, Text
from reorderlab.decode.batch import Batch, bind_language_models
from reorderlab.decode.features import list_features
from reorderlab.decode.language_model import LanguageModel
from reorderlab.decode.lattice import MAX_NODES, Lattice
from reorderlab.decode.options import find_options
from reorderlab.decode.settings import SearchSettings
from reorderlab.phrases.glossary import Glossary
from reorderlab.phrases.table import PhraseTable
from reorderlab.scorers.scores import OrderScores


@dataclass(frozen=True, eq=False)
class OperationModel:
    """The operation sequence model, with all that search spells operations from."""

    ngrams: search.KenLm
    sentences: Text
    target_words: Sequence[str]
    links: Ragged


@dataclass(frozen=True, eq=False)
class StackModel:
    arcs: Ragged
    """For each lattice, the two nodes of each arc."""
    positions: Ragged
    """For the scorers: the place of each arc's word in its sentence."""
    input_scores: Array
    orientations: Array
    """The log probabilities of the orientations for each option, or none at all."""
    distortion_limit: int
    scorers: list[OrderScores]
    operations: OperationModel | None


def prepare_phrase_based(
    lattices: Sequence[Lattice],
    table: PhraseTable,
    language_models: Mapping[str, LanguageModel],
    settings: SearchSettings,
    max_length: int = 100,
    glossary: Glossary | None = None,
    scores: Mapping[str, OrderScores] = {},
    operations: LanguageModel | None = None,
) -> Batch:
    options = find_options(table, lattices, max_length=max_length, glossary=glossary)
    if options.orientations is None:  # A Moses model need not have a reordering table.
        settings = settings.model_copy(update={"lexicalized_reordering": False})
    orientations = options.orientations if settings.lexicalized_reordering else None
    limit = settings.distortion_limit
    operation_model = None
    if operations and options.links is not None:
        words = Text.encode([arc.word for arc in each.arcs] for each in lattices)
        operation_model = OperationModel(
            operations.kenlm, words, options.targets.vocabulary, options.links
        )
    model = StackModel(
        Ragged.from_rows([node for arc in each.arcs for node in arc[:2]] for each in lattices),
        Ragged.from_rows([arc.position for arc in each.arcs] for each in lattices if scores),
        options.input_scores,
        np.zeros(0, np.float32) if orientations is None else orientations,
        MAX_NODES if limit is None else min(limit, MAX_NODES),
        list(scores.values()),
        operation_model,
    )
    scorers = {name: each.weight for name, each in scores.items()}
    features = list_features(settings.search_features, language_models, (), scorers, options.scores)
    names = [feature.name for feature in features]
    lms = bind_language_models(options, language_models)
    decoder = search.StackDecoder(options, lms, model, names)
    return Batch(lattices, options, features, settings, decoder, scores)

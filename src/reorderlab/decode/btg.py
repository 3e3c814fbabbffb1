"""Preparing parsed sentences for the BTG decoder."""

from collections.abc import Mapping
from dataclasses import dataclass

from reorderlab._native import search
from reorderlab.align.tags import tag_words
from reorderlab.arrays import Array, Ragged
from reorderlab.decode.batch import Batch, bind_language_models
from reorderlab.decode.features import list_features
from reorderlab.decode.language_model import LanguageModel
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.options import find_options
from reorderlab.decode.restrictions import permissions
from reorderlab.decode.settings import SearchSettings
from reorderlab.languages.language import Language
from reorderlab.phrases.glossary import Glossary
from reorderlab.phrases.table import PhraseTable, span_annotations
from reorderlab.reordering.attributes import BoundTemplates
from reorderlab.reordering.model import MaxEnt
from reorderlab.scorers.scores import OrderScores
from reorderlab.syntax.treebank import Treebank


@dataclass(frozen=True, eq=False)
class BoundModel:
    templates: BoundTemplates
    features: Array
    weights: Array


@dataclass(frozen=True, eq=False)
class Grammar:
    lengths: Array
    permissions: Ragged
    tagged: bool
    models: list[BoundModel]
    scorers: list[OrderScores]


@dataclass(frozen=True, eq=False)
class BtgBatch(Batch):
    grammar: Grammar


def prepare_btg(
    treebank: Treebank,
    table: PhraseTable,
    language_models: Mapping[str, LanguageModel],
    reordering_models: Mapping[str, MaxEnt],
    settings: SearchSettings,
    language: Language,
    glossary: Glossary | None = None,
    scores: Mapping[str, OrderScores] = {},
) -> BtgBatch:
    words = tag_words(treebank.words) if table.tagged else treebank.words
    lattices = [Lattice.of_sentence(sentence) for sentence in words]
    annotations = (
        span_annotations(treebank, table.rules.scheme, table.tagged) if table.rules else None
    )
    options = find_options(table, lattices, annotations, glossary=glossary)
    models = [
        BoundModel(
            model.definition.binder(model.templates, options.targets.vocabulary).bind(treebank),
            model.weights.features,
            model.weights.values,
        )
        for model in reordering_models.values()
    ]
    allowed = permissions(words, treebank, settings, table.tagged, language)
    grammar = Grammar(words.ids.lengths, allowed, table.tagged, models, list(scores.values()))
    scorers = {name: each.weight for name, each in scores.items()}
    features = list_features(
        settings.search_features, language_models, reordering_models, scorers, options.scores
    )
    names = [feature.name for feature in features]
    lms = bind_language_models(options, language_models)
    decoder = search.BtgDecoder(options, lms, grammar, names)
    return BtgBatch(lattices, options, features, settings, decoder, scores, grammar)

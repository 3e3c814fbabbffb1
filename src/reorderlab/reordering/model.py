"""A trained MaxEnt reordering model."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np

from reorderlab import store
from reorderlab._native import reordering as native
from reorderlab.arrays import Array
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.attributes import Binder, BoundTemplates, Words
from reorderlab.reordering.feature_sets import load_templates
from reorderlab.reordering.templates import Template
from reorderlab.syntax.settings import Scheme


@dataclass(frozen=True, eq=False)
class Weights:
    """The log odds of inversion are the sum of the weights of the features that fire."""

    features: Array
    """Sorted fingerprints."""
    values: Array

    def of(self, features: Array) -> Array:
        """The weight of each of an array of features; 0 for one that training never saw."""
        if not len(self.features):
            return np.zeros(features.shape, np.float32)
        places = np.searchsorted(self.features, features).clip(max=len(self.features) - 1)
        return np.where(self.features[places] == features, self.values[places], np.float32(0))


@dataclass(frozen=True, eq=False)
class Definition:
    """What is needed to compute a model's features."""

    feature_sets: list[str]
    """Names, or Python files; once stored, those lie in the model's folder."""
    scheme: Scheme = "B-C-B"
    tagged: bool = False
    classes: WordClasses | None = None

    def binder(self, templates: Sequence[Template], vocabulary: Sequence[str]) -> Binder:
        return Binder(templates, self.scheme, self.tagged, Words(vocabulary, self.classes))


@dataclass(frozen=True, eq=False)
class StoredMaxEnt:
    definition: Definition
    weights: Weights


@dataclass(frozen=True, eq=False)
class MaxEnt:
    definition: Definition
    templates: list[Template]
    weights: Weights

    @classmethod
    def load(cls, folder: Path) -> Self:
        stored = store.load(folder, StoredMaxEnt)
        templates = load_templates(stored.definition.feature_sets, folder)
        return cls(stored.definition, templates, stored.weights)


def features_of(examples: Array, templates: BoundTemplates, lengths: Array) -> Array:
    """For each example and template, the feature that fires, or 0."""
    return native.features(templates, lengths, np.ascontiguousarray(examples).view(np.int32))

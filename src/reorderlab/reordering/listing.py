"""A MaxEnt model's examples and features, as lines of TSV."""

from collections.abc import Iterator

import numpy as np

from reorderlab.arrays import Array
from reorderlab.reordering.examples import example_batches
from reorderlab.reordering.model import MaxEnt, features_of
from reorderlab.reordering.sources import Training
from reorderlab.reordering.spelling import spell_feature
from reorderlab.reordering.vectors import count_vectors


def example_lines(model: MaxEnt, training: Training) -> Iterator[str]:
    """`line` counts the training pairs from 1, and the three places count their words from 0."""
    yield "\t".join(["line", "begin", "split", "end", "order", *map(str, model.templates)])
    spelled, shift = {0: ""}, int(model.definition.tagged)
    for pairs, examples, features in _examples(model, training, spelled):
        left, right = examples["left"], examples["right"]
        places = np.column_stack([left["begin"], left["end"], right["end"]]) - shift
        orders = np.where(examples["inverted"], "inverted", "straight")
        columns = (pairs + 1, places, orders, features)
        for line, place, order, fired in zip(*(each.tolist() for each in columns), strict=True):
            yield "\t".join([str(line), *map(str, place), order, *map(spelled.__getitem__, fired)])


def feature_lines(model: MaxEnt, training: Training) -> Iterator[str]:
    """Those that most favour inversion come first."""
    spelled = {0: ""}
    for _ in _examples(model, training, spelled):
        pass
    yield "feature\tweight"
    order = np.argsort(-model.weights.values, kind="stable")
    features, weights = model.weights.features[order], model.weights.values[order]
    for feature, weight in zip(features.tolist(), weights.tolist(), strict=True):
        yield f"{spelled[feature]}\t{weight:.6g}"


def _examples(
    model: MaxEnt, training: Training, spelled: dict[int, str]
) -> Iterator[tuple[Array, Array, Array]]:
    """Batches of examples, with each one's training pair and features. It adds to `spelled`."""
    source = training.examples
    (bitext, treebank), pairs = source.load(), source.rows()
    binder = model.definition.binder(model.templates, bitext.target.vocabulary)
    _, used = count_vectors(
        bitext, treebank, source.selection, binder, training.settings.max_examples, training.seed
    )
    used = np.sort(used)
    bitext, treebank, pairs = bitext.take(used), treebank.take(used), pairs[used]
    for rows, examples in example_batches(bitext, source.selection):
        bound = binder.bind(treebank.take(rows))
        features = features_of(examples, bound, bitext.source.ids.take(rows).lengths)
        for feature, place in zip(*(a.tolist() for a in np.unique(features, True)), strict=True):
            if feature not in spelled:
                example, template = divmod(place, len(model.templates))
                words = spell_feature(model.templates[template], examples[example].item(), bound)
                spelled[feature] = _cell(words)
        yield pairs[rows][examples["sentence"]], examples, features


def _cell(text: str) -> str:
    """A user's attribute may give any string. No feature starts as a formula does."""
    return text if text.isprintable() else text.encode("unicode_escape").decode()

"""Why a system ordered a sentence as it did, as the records that the report's explorer reads."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from reorderlab.align.tags import SENTENCE_TAGS
from reorderlab.arrays import Array
from reorderlab.decode.btg import BtgBatch
from reorderlab.decode.derivation import Derivation
from reorderlab.decode.phrase_steps import explain_phrases
from reorderlab.io.lines import write_lines
from reorderlab.languages.pair import PAPERS
from reorderlab.lm.classes import WordClasses
from reorderlab.model import Model
from reorderlab.reordering.attributes import BoundTemplates
from reorderlab.reordering.examples import EXAMPLE
from reorderlab.reordering.model import MaxEnt, features_of
from reorderlab.reordering.spelling import spell_feature
from reorderlab.scorers.scores import OrderScores, pair_costs
from reorderlab.syntax.tree import Tree
from reorderlab.translated import Translated

_FEATURES_SHOWN = 3
_PAIRS_SHOWN = 8
_WORDS_OF_A_CLASS = 4

Record = dict[str, Any]


def write_explanations(path: Path, translated: Translated, sources: Iterable[str]) -> None:
    records = explain(translated, sources)
    write_lines(path, (json.dumps(record, ensure_ascii=False) for record in records))


def explain(translated: Translated, sources: Iterable[str]) -> Iterator[Record]:
    """A record for each sentence. `sources` are the lines as the user gave them."""
    model, batch, treebank = translated.model, translated.batch, translated.treebank
    derivations, orders = translated.derivations, translated.orders
    merges = _merges(model, batch, derivations) if isinstance(batch, BtgBatch) else None
    for row, (derivation, source) in enumerate(zip(derivations, sources, strict=True)):
        tree, lattice = treebank.tree(row), batch.lattices[row]
        order = translated.searched_positions(row)
        phrases = zip(order, derivation.phrases, explain_phrases(batch, derivation), strict=True)
        record: Record = {
            "source": source,
            "words": treebank.words[row],
            "tree": tree and _nest(tree),
            "output": translated.outputs[row],
            "phrases": [
                {
                    "source": positions,
                    "target": [w for w in phrase.target if w not in SENTENCE_TAGS],
                    **judged,
                }
                for positions, phrase, judged in phrases
                if positions
            ],
        }
        if model.parts.languages != PAPERS:
            record["languages"] = model.parts.languages
        if merges is not None:
            record["merges"] = merges[row]
        if batch.scores:
            record["scorers"] = [
                {"name": name, **_scored(scores, row, order, record.get("merges", []), name)}
                for name, scores in batch.scores.items()
            ]
        if model.parts.patterns:
            record["lattice"] = {
                "arcs": [arc[:4] for arc in lattice.arcs],
                "path": sorted(arc for phrase in derivation.phrases for arc in phrase.path),
                "patterns": list(lattice.patterns),
            }
        yield record if orders is None else _of_original_words(record, orders[row].tolist())


def _of_original_words(record: Record, order: list[int]) -> Record:
    """The record of a reordered sentence goes inside one that links the output to the source."""
    words = [word for _, word in sorted(zip(order, record["words"], strict=True))]
    phrases = [each | {"source": [order[k] for k in each["source"]]} for each in record["phrases"]]
    kept = {key: record[key] for key in ("source", "output", "languages") if key in record}
    inner = record | {"tree": None}
    return kept | {"words": words, "tree": None, "phrases": phrases, "preordered": inner}


def _classes(maxent: MaxEnt, features: list[list[Any]]) -> Record:
    """The commonest words of each word class that these features name."""
    numbers = {int(n) for text, _ in features for n in re.findall(r" class = (\d+)", text)}
    if not (numbers and maxent.definition.classes):
        return {}
    examples = _examples(maxent.definition.classes)
    return {"classes": {str(number): examples.get(number, []) for number in sorted(numbers)}}


@lru_cache(maxsize=4)
def _examples(classes: WordClasses) -> dict[int, list[str]]:
    return classes.examples(_WORDS_OF_A_CLASS)


def _nest(tree: Tree) -> list[Any]:
    return [tree.label, *map(_nest, tree.children)] if tree.children else [tree.label, tree.word]


def _scored(
    scores: OrderScores, row: int, order: list[list[int]], merges: list[Record], name: str
) -> Record:
    """What the output pays a scorer. Each of its `merges` is told what either order would pay."""
    pairs = None if scores.of_merges else scores.pairs(row, sum(map(len, order)))
    paid = 0.0
    for merge in merges:
        begin, split, end = merge["begin"], merge["split"], merge["end"]
        if pairs is None:
            costs = np.logaddexp(0, np.multiply([1, -1], scores.merge(row, begin, split, end)))
        else:
            across = pairs[begin:split, split:end]
            costs = np.array([np.maximum(0, sign * across).sum() for sign in (1, -1)])
        paid += costs[int(merge["inverted"])].item()
        straight, inverted = costs.round(3).tolist()
        merge.setdefault("scorers", []).append(
            {"name": name, "straight": straight, "inverted": inverted}
        )
    if pairs is None:
        return {"cost": round(paid, 3), "pairs": []}
    costs = pair_costs(pairs, order)
    # Most pairs keep their order, and are meant to.
    telling = np.maximum(pairs, costs).ravel()
    places = np.flatnonzero(telling)
    places = places[np.argsort(-telling[places], kind="stable")[:_PAIRS_SHOWN]]
    shown = zip(*(axis.tolist() for axis in np.unravel_index(places, pairs.shape)), strict=True)
    return {
        "cost": round(float(costs.sum()), 3),
        "pairs": [[i, j, round(float(pairs[i, j]), 3), bool(costs[i, j])] for i, j in shown],
    }


def _merges(model: Model, batch: BtgBatch, derivations: Sequence[Derivation]) -> list[list[Record]]:
    examples = np.concatenate([np.zeros(0, EXAMPLE), *(each.merges for each in derivations)])
    judged = {
        name: maxent.weights.of(features_of(examples, bound.templates, batch.grammar.lengths))
        for (name, maxent), bound in zip(
            model.reordering_models.items(), batch.grammar.models, strict=True
        )
    }
    shift, lengths = int(model.table.tagged), batch.grammar.lengths.tolist()
    merges: list[list[Record]] = [[] for _ in derivations]
    for number, example in enumerate(examples.tolist()):
        sentence, inverted, left, right = example
        begin, split = max(left[0] - shift, 0), left[1] - shift
        end = min(right[1] - shift, lengths[sentence] - 2 * shift)
        if not begin < split < end:  # It only attaches a tag.
            continue
        models = [
            {
                "name": name,
                **_judgement(weights[number], example, maxent, bound.templates),
            }
            for (name, weights), maxent, bound in zip(
                judged.items(), model.reordering_models.values(), batch.grammar.models, strict=True
            )
        ]
        merge = {"begin": begin, "split": split, "end": end, "inverted": bool(inverted)}
        merges[sentence].append(merge | {"models": models})
    return merges


def _judgement(weights: Array, example: Any, maxent: MaxEnt, bound: BoundTemplates) -> Record:
    values = weights.tolist()
    margin = sum(values) if example[1] else -sum(values)
    weightiest = sorted(range(len(values)), key=lambda t: -abs(values[t]))[:_FEATURES_SHOWN]
    features = [
        [spell_feature(maxent.templates[t], example, bound), round(values[t], 3)]
        for t in weightiest
        if values[t]
    ]
    probability = round(float(np.exp(-np.logaddexp(0, -margin))), 4)
    found = {"probability": probability, "features": features, "total": round(sum(values), 3)}
    return found | _classes(maxent, features)

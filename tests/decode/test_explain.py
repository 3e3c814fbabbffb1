"""A stored system decodes as it did in memory, and its explanations add up to its scores."""

import json
import math
import random
from dataclasses import replace
from pathlib import Path

import pytest
from decode.btg_twin import RandomSystem
from decode.exhaustive import assert_same

from reorderlab import store
from reorderlab.explain import explain
from reorderlab.lm.binary import binarize
from reorderlab.model import KENLM_FILE, Model, Parts
from reorderlab.reordering.model import StoredMaxEnt
from reorderlab.target.conventions import Conventions
from reorderlab.translated import Translated

MODELS = [["last-words", "prior"], ["labels", "length-classes"]]


def stored_model(system, folder):
    store.save(folder / "table", system.table)
    binarize(system.lms["3"].arpa, folder / "lm" / KENLM_FILE)
    for (name, model), sets in zip(system.models.items(), MODELS, strict=True):
        definition = replace(model.definition, feature_sets=sets)
        store.save(folder / name, StoredMaxEnt(definition, model.weights))
    store.save(folder / "target_side", Conventions("truecase", False, {}))
    parts = Parts(
        target_side=Path("target_side"),
        phrase_table=Path("table"),
        language_models={"3": Path("lm")},
        reordering_models={name: Path(name) for name in system.models},
        search=system.settings,
    )
    return Model(parts, folder)


@pytest.mark.parametrize("tagged", [False, True])
def test_explanations_of_a_stored_system(lms, tmp_path, tagged):
    rng = random.Random(0)
    sentences = [rng.choices("abcde", k=length) for length in (0, 1, 3, *[4] * 12)]
    system = RandomSystem(0, sentences, lms, models=MODELS, tagged=tagged, annotated=True)
    for row in range(len(sentences)):
        system.search(row)
    expected = system.prepare().decode(system.weights)

    model = stored_model(system, tmp_path)
    batch = model.prepare(system.treebank)
    found = batch.decode(system.weights, steps=True)
    assert_same(found, expected)
    translated = Translated(model, system.treebank, batch, found)
    records = list(explain(translated, ["source"] * len(sentences)))
    assert any(merge["inverted"] for record in records for merge in record["merges"])
    for row, record in enumerate(json.loads(json.dumps(records))):
        phrases, merges = record["phrases"], record["merges"]
        assert [word for phrase in phrases for word in phrase["target"]] == found.words[row]
        places = sorted(place for phrase in phrases for place in phrase["source"])
        assert places == list(range(len(sentences[row])))
        assert len(merges) == max(len(phrases) - 1, 0)
        if not tagged:  # Merges that only attach a tag are not shown.
            product = math.prod(merge["models"][1]["probability"] for merge in merges)
            assert product == pytest.approx(math.exp(found.features[row, -1]), abs=1e-3)

import random
from dataclasses import dataclass

import numpy as np
import pytest
from random_models import damage

from reorderlab import store
from reorderlab.arrays import Array, Ragged, Text
from reorderlab.errors import UserError
from reorderlab.io.atomic import atomic


@dataclass(frozen=True)
class Sample:
    text: Text
    scores: Array
    extra: Ragged | None = None
    name: str = "词"


def sample(sentences):
    vocabulary = ["a", "it's", "词"]
    scores = np.full((len(sentences), 2), len(sentences), np.float32)
    return Sample(Text(Ragged.from_rows(sentences), vocabulary), scores)


def test_parts_are_joined_and_mapped(tmp_path):
    store.save_parts(tmp_path, map(sample, [[], [[0, 1], []], [], [[2]] * 1000]))
    loaded = store.load(tmp_path, Sample)
    assert list(loaded.text) == [["a", "it's"], [], *[["词"]] * 1000]
    assert loaded.scores.tolist() == [[2, 2]] * 2 + [[1000, 1000]] * 1000
    assert (loaded.extra, loaded.name, loaded.scores.flags.writeable) == (None, "词", False)


def test_another_kind_a_newer_format_and_nothing_are_refused(tmp_path, monkeypatch):
    with pytest.raises(UserError, match="not a readable Sample"):
        store.load(tmp_path, Sample)
    store.save(tmp_path, sample([[0]]))
    with pytest.raises(UserError, match="it holds a Sample"):
        store.load(tmp_path, Text)
    monkeypatch.setattr(store, "FORMAT_VERSION", 0)
    with pytest.raises(UserError, match="newer reorderlab"):
        store.load(tmp_path, Sample)


def test_damage_is_refused_or_changes_nothing(tmp_path):
    original, rng = sample([[0, 1, 2] * 20] * 9), random.Random(0)
    store.save(tmp_path, original)
    refused = 0
    for _ in range(250):
        path = rng.choice(sorted(tmp_path.iterdir()))
        clean, at = path.read_bytes(), rng.randrange(path.stat().st_size)
        flipped = clean[:at] + bytes([clean[at] ^ 1 << rng.randrange(8)]) + clean[at + 1 :]
        path.write_bytes(rng.choice([damage(rng, clean), clean[:at], flipped]))
        try:
            loaded = store.load(tmp_path, Sample)
            assert list(loaded.text) == list(original.text) and loaded.name == original.name
            assert np.array_equal(loaded.scores, original.scores)
        except UserError:
            refused += 1
        path.write_bytes(clean)
    assert refused > 200


def test_a_pickle_is_never_loaded(tmp_path):
    with pytest.raises(ValueError, match="allow_pickle"):
        store.save(tmp_path, Sample(Text.encode([]), np.array([{}])))


def test_atomic_writes_all_or_nothing(tmp_path):
    target = tmp_path / "model"
    for name in ("old", "new"):
        with atomic(target) as draft:
            draft.mkdir()
            (draft / name).touch()
    with pytest.raises(KeyboardInterrupt), atomic(target) as draft:
        draft.mkdir()
        raise KeyboardInterrupt
    assert sorted(tmp_path.rglob("*")) == [target, target / "new"]

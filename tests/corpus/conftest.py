import json
from types import SimpleNamespace

import numpy as np
import pytest

from reorderlab.corpus.prepare import prepare_evaluation, prepare_training
from reorderlab.corpus.settings import CorpusSettings


@pytest.fixture(autouse=True)
def _own_cache(cache):
    return cache


@pytest.fixture
def corpus(write):
    """Settings whose sets, unless given, are small and sound."""

    def corpus(**settings):
        sound = {
            name: {"file": write(f"{name}.tsv", f"{chinese}\tA sentence.\n")}
            for name, chinese in [("train", "训练"), ("dev", "调参"), ("test", "测试")]
        }
        sound["tests"] = {"test": sound.pop("test")}
        return CorpusSettings(**sound | settings)

    return corpus


def _outputs(folder):
    texts = {p.stem: p.read_bytes().decode().split("\n")[:-1] for p in folder.glob("*.txt")}
    return SimpleNamespace(**texts, origin=np.load(folder / "origin.npy").tolist())


@pytest.fixture
def training(corpus, tmp_path_factory):
    """What `prepare_training` writes for a training set, or a list of them."""

    def training(train, **settings):
        out = tmp_path_factory.mktemp("training")
        prepare_training(corpus(train=train, **settings), out)
        outputs = _outputs(out)
        outputs.counts = json.loads((out / "counts.json").read_text())
        return outputs

    return training


@pytest.fixture
def evaluation(corpus, tmp_path_factory):
    """What `prepare_evaluation` writes for a set."""

    def evaluation(chosen, dev=False, **settings):
        out = tmp_path_factory.mktemp("evaluation")
        whole = corpus(dev=chosen, **settings)
        prepare_evaluation(whole, whole.dev, out, dev=dev)
        return _outputs(out)

    return evaluation

"""Each stage's cost on the experiment's corpus, and on a larger one that is made from it.

The larger corpus is several copies. Each copy but the first gives new spellings to a random half
of the words, apart from the commonest, so words, n-grams and phrase pairs all keep growing.
"""

import re
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.bench import Bench
from benchmarks.measure import Cost, Row, run_job, run_module
from reorderlab import store
from reorderlab.align.pairs import Pairs
from reorderlab.arrays import Text
from reorderlab.corpus.settings import TrainingSet
from reorderlab.experiment.artifacts import Artifact
from reorderlab.experiment.plan.system import SystemPlan
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.store import STATISTICS
from reorderlab.syntax.treebank import Treebank

_KEPT_WORDS = 100
_RENAMED_SHARE = 0.5
_ENGLISH_WORD = re.compile("([A-Za-z]+)")


def scale(bench: Bench) -> Iterator[Row]:
    """Time and memory of training, on the corpus and at several times its size."""
    for copies in (1, bench.copies):
        folder = bench.scratch / f"copies-{copies}"
        folder.mkdir(exist_ok=True)
        for row in _train(bench, copies, folder):
            yield {"copies": copies, **row}


def _train(bench: Bench, copies: int, folder: Path) -> Iterator[Row]:
    original = bench.phrase_based.plan
    text, tuned = original.training_text.path.resolve(), bench.phrase_based.tuning.resolve()
    dev = original.dev_trees.path.resolve()
    shards = [shard.path.resolve() for shard in original.pairs.arguments["shards"]]
    train = TrainingSet(source=folder / "train.zh", target=folder / "train.en")
    if not (folder / "train.en").exists():
        _copy_text(text, copies, folder)
    corpus = original.config.corpus.model_copy(update={"train": [train]})
    whole = {"shards": 1, "extraction_shards": 1}
    config = original.config.model_copy(update={"corpus": corpus, **whole})
    phrase_based, labtg = (
        SystemPlan(config, each.plan.name, each.plan.system).variant(aligner="fast")
        for each in (bench.phrase_based, bench.labtg)
    )
    # The names of artifacts are found before the folder changes: the dev set's path is relative.
    patterns = phrase_based.variant(lattices=LatticeSettings.model_validate({})).patterns
    assert patterns is not None

    with chdir(folder):
        yield _make(labtg.training_text)
        yield _make(labtg.target_side)
        (trees,) = labtg.pairs.arguments["shards"]
        if not trees.path.exists():
            kept = np.load(labtg.training_text.path / "origin.npy")[:, 1]
            store.save(trees.path, _copy_trees(shards, copies).take(kept))
        row, pairs = _make(labtg.pairs), store.load(labtg.pairs.path, Pairs)
        types = len(pairs.treebank.words.vocabulary), len(pairs.target.vocabulary)
        yield row | {"size": f"{row['size']} word_types={types}"}
        yield from map(_make, [*labtg.directions, labtg.links])
        yield from map(_make, [phrase_based.phrase_table, labtg.phrase_table])
        yield from map(_make, [*labtg.language_models.values(), labtg.word_classes])
        yield from map(_make, labtg.reordering_models.values())
        # The weights of the original corpus serve, so that nothing is tuned.
        weights = patterns.arguments["weights"]
        for path, artifact in [(tuned, weights), (dev, weights.arguments["trees"])]:
            shutil.copytree(path, artifact.path, dirs_exist_ok=True)
        yield _make(patterns)
        weights.recipe.write(weights.path)
        sentences = len(store.load(dev, Treebank))
        cost = run_module("benchmarks.decode", weights.path, sentences, 0)
        yield _row("decoding dev", cost, 0, f"sentences={sentences}")


def _make(artifact: Artifact) -> Row:
    """Run the workflow's own job, unless an interrupted benchmark already did."""
    measured = artifact.path.with_suffix(".measured.json")
    if not measured.exists():
        artifact.recipe.write(artifact.path)
        store.write_json(measured, run_job(artifact.path))
    cost, path = Cost(*store.read_json(measured)), artifact.path / STATISTICS
    statistics = store.read_json(path) if path.exists() else {}
    shown = ["pairs", "target_words", "phrase_pairs", "ngrams", "examples", "used"]
    size = " ".join(f"{key}={statistics[key]}" for key in shown if key in statistics)
    written = sum(each.stat().st_size for each in artifact.path.rglob("*"))
    return _row(f"{artifact.stage} {artifact.prefix}", cost, written, size)


def _row(stage: str, cost: Cost, written: int, size: str) -> Row:
    return {
        "stage": stage,
        "CPU s": cost.cpu_seconds,
        "peak MB": round(cost.peak_megabytes),
        "disk MB": round(written / 1e6),
        "size": size,
    }


def _respell(words: Sequence[str], copy: int) -> dict[str, str]:
    """One copy's new spellings; `words` start with the commonest."""
    renamed = np.random.default_rng(copy).random(len(words)) < _RENAMED_SHARE * (copy > 0)
    renamed[:_KEPT_WORDS] = False
    # Letters, so that the tokeniser keeps the word whole.
    suffix = "q" + "".join(chr(ord("a") + int(digit)) for digit in str(copy))
    return {words[place]: words[place] + suffix for place in np.flatnonzero(renamed).tolist()}


def _copy_text(text: Path, copies: int, folder: Path) -> None:
    """Raw Chinese is only filtered, line by line: its words get their spellings in the trees."""
    chinese = list(read_lines(text / "source.txt"))
    english = [_ENGLISH_WORD.split(line) for line in read_lines(text / "target.txt")]
    counts = Counter(word for pieces in english for word in pieces[1::2])
    words = [word for word, _ in counts.most_common()]
    respelled = (
        "".join([spellings.get(piece, piece) for piece in pieces])
        for spellings in (_respell(words, copy) for copy in range(copies))
        for pieces in english
    )
    write_lines(folder / "train.zh", chinese * copies)
    write_lines(folder / "train.en", respelled)


def _copy_trees(shards: Sequence[Path], copies: int) -> Treebank:
    treebank = Treebank.concatenate([store.load(shard, Treebank) for shard in shards])
    ids, vocabulary = treebank.words.ids, treebank.words.vocabulary
    words = [vocabulary[word] for word in np.argsort(-np.bincount(ids.values), kind="stable")]
    return Treebank.concatenate(
        [
            replace(treebank, words=Text(ids, [spellings.get(word, word) for word in vocabulary]))
            for spellings in (_respell(words, copy) for copy in range(copies))
        ]
    )

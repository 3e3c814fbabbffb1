"""Word alignment of the training pairs, and of a test set for measuring word order."""

from pathlib import Path

import numpy as np

from reorderlab import store
from reorderlab.align.aligner import Directional, align
from reorderlab.align.pharaoh import read_links
from reorderlab.align.settings import Aligner, Method
from reorderlab.align.symmetrize import symmetrize
from reorderlab.arrays import Text
from reorderlab.corpus.english import English
from reorderlab.corpus.normalize import normalize_english
from reorderlab.jobs import Job
from reorderlab.jobs.files import Pairs, load_references
from reorderlab.syntax.treebank import Treebank

# A test set is too small to be aligned alone, so this many training pairs go with it.
_SUPPORTING_PAIRS = 50_000


def direction(
    job: Job, pairs: Path, reverse: bool, aligner: Aligner, max_pairs: int, seed: int
) -> None:
    parsed = store.load(pairs, Pairs)
    # Case only makes the counts sparser.
    source, target = parsed.treebank.words.map(str.lower), parsed.target.map(str.lower)
    found = align(source, target, reverse=reverse, aligner=aligner, seed=seed, max_pairs=max_pairs)
    store.save(job.out, found)


def links(job: Job, directions: list[Path], method: Method) -> None:
    forward, reverse = (store.load(folder, Directional).links for folder in directions)
    store.save(job.out, symmetrize(forward, reverse, method))


def given_links(job: Job, text: Path, pairs: Path) -> None:
    store.save(job.out, read_links(text / "alignment.txt").take(store.load(pairs, Pairs).rows))


def reference_links(
    job: Job, pairs: Path, english: Path, text: Path, trees: Path, seed: int
) -> None:
    """Links from a test set to its first reference. No model is ever trained on them."""
    parsed, conventions = store.load(pairs, Pairs), store.load(english, English)
    references = (next(filter(None, each), "") for each in zip(*load_references(text), strict=True))
    tested = Text.encode(conventions.tokenize(normalize_english(line)) for line in references)
    rows = np.arange(0, len(parsed.target), len(parsed.target) // _SUPPORTING_PAIRS + 1)
    source = Text.concatenate([store.load(trees, Treebank).words, parsed.treebank.words.take(rows)])
    target = Text.concatenate([tested, parsed.target.take(rows)])
    source, target = source.map(str.lower), target.map(str.lower)
    forward, reverse = (
        align(
            source, target, reverse=way, aligner="eflomal", seed=seed, max_pairs=len(source)
        ).links
        for way in (False, True)
    )
    # Only the surest links: a stray one would move its word's place in the reference.
    store.save(job.out, symmetrize(forward, reverse, "intersection").take(np.arange(len(tested))))

"""Align a test set to its first reference, or to a translation. No model learns from it."""

from pathlib import Path

from reorderlab.align.any_pairs import align_by_encoder
from reorderlab.align.applied import apply_links
from reorderlab.align.held_out import reference_words
from reorderlab.align.pairs import load_bitext
from reorderlab.arrays import Ragged
from reorderlab.experiment.job import Stored, run
from reorderlab.io.lines import read_lines
from reorderlab.languages.pair import Codes
from reorderlab.syntax.treebank import Treebank
from reorderlab.target.conventions import Conventions


def reference_links(
    text: Path,
    trees: Stored[Treebank],
    languages: Codes,
    translation: Path | None = None,
    target_side: Stored[Conventions] | None = None,
    pairs: Path | None = None,
    links: Path | None = None,
) -> Ragged:
    """By what the training `pairs` and their `links` teach or, without them, by the encoder."""
    training = load_bitext(pairs, links)[0] if pairs and links else None
    conventions = target_side or Conventions("truecase", False, {}, languages=languages)
    known = training.target.vocabulary if training else []
    if translation:
        target = conventions.encode(read_lines(translation / "translation.txt"), known)
    else:
        target = reference_words(text, conventions, known)
    if training:
        return apply_links(training, trees.words, target)
    return align_by_encoder(trees.words, [target])[0]


run(reference_links)

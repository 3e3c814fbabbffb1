"""Aligning any sentence pairs, with no experiment: for `align`, `order` and `preorder --learn`."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from reorderlab.align.aligner import MAX_WORDS, align
from reorderlab.align.settings import Aligner, Method
from reorderlab.align.symmetrize import symmetrize
from reorderlab.arrays import Ragged, Text
from reorderlab.errors import UserError
from reorderlab.io.hub import fetch_encoder, require_libraries
from reorderlab.io.lines import name_of, split_words
from reorderlab.languages.language import Language

log = logging.getLogger(__name__)

AnyAligner = Literal["eflomal", "fast", "encoder"]
ENCODER = "sentence-transformers/LaBSE"
_ENOUGH_PAIRS = 5000
_LONGEST_LINE = 25 * MAX_WORDS
"""In characters. Segmenting takes long, so a line that must be too long is refused before that."""


def words_of(lines: Sequence[str], path: Path, language: Language, segmented: bool) -> Text:
    """With `segmented`, the words between spaces, just as they are."""

    def refuse(sizes: Sequence[int], limit: int, unit: str) -> None:
        for number, size in enumerate(sizes, 1):
            if size > limit:
                cause = f"the line has {size:,} {unit}, and the limit is {limit:,}"
                raise UserError(
                    cause, "Put one sentence on each line.", path=name_of(path), line=number
                )

    refuse(list(map(len, lines)), _LONGEST_LINE, "characters")
    if not segmented and not language.has_segmenter:
        cause = f"{language.name} is written without spaces, and reorderlab cannot split it"
        raise UserError(cause, "Split it into words, and give --segmented.", path=name_of(path))
    folded = list(map(language.fold, lines))
    text = Text.encode(map(split_words, lines) if segmented else language.segmenter()(folded))
    refuse(text.ids.lengths.tolist(), MAX_WORDS, "words")
    return text


def require_encoder(otherwise: str) -> None:
    require_libraries("the aligner `encoder`", "torch", "transformers", otherwise=otherwise)


def align_by_encoder(source: Text, targets: Sequence[Text], name: str = ENCODER) -> list[Ragged]:
    """`name` is a folder, or a model of the hub."""
    from reorderlab.align.encoder import EncoderAligner

    folder = Path(name) if Path(name).is_dir() else fetch_encoder(name)
    try:
        aligner = EncoderAligner(folder)
    except (OSError, ValueError, RuntimeError) as error:
        remedy = "Give a multilingual model such as BERT, with its tokenizer and its safetensors."
        raise UserError(f"cannot load the encoder ({error})", remedy, path=folder) from None
    return aligner.align(source, targets)


def align_by_counts(
    source: Text,
    targets: Sequence[Text],
    training: Sequence[tuple[Text, Text]],
    aligner: Aligner,
    method: Method,
) -> list[Ragged]:
    """One model learns from these pairs and the `training` ones. Equal pairs get equal links."""
    sides = zip(*[(source, target) for target in targets], *training, strict=True)
    one, other = (Text.concatenate(side).map(str.lower) for side in sides)
    first: dict[tuple[bytes, bytes], int] = {}
    pairs = zip(one.ids, other.ids, strict=True)
    twins = [first.setdefault((a.tobytes(), b.tobytes()), k) for k, (a, b) in enumerate(pairs)]
    rows, places = np.unique(np.array(twins, np.int64), return_inverse=True)
    if len(rows) < _ENOUGH_PAIRS:
        log.warning(
            "%d pairs are too few to learn good links from; give more by --train", len(rows)
        )
    one, other = one.take(rows), other.take(rows)
    forward, reverse = (
        align(one, other, reverse=way, aligner=aligner, seed=1, max_pairs=len(rows) + 1).links
        for way in (False, True)
    )
    links, count = symmetrize(forward, reverse, method), len(source)
    return [links.take(places[k * count : (k + 1) * count]) for k in range(len(targets))]

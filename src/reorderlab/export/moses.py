"""A phrase-based system as a Moses model: text tables, ARPA files and moses.ini."""

import logging
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from reorderlab import store
from reorderlab.align.bitext import Bitext
from reorderlab.align.pairs import load_bitext
from reorderlab.align.tags import END, START
from reorderlab.arrays import Text
from reorderlab.decode.features import (
    DISTORTION,
    LATTICE,
    OPERATIONS,
    PHRASES,
    UNKNOWN,
    WORDS,
    language_model,
)
from reorderlab.decode.moses_ini import HIERARCHICAL, OPERATIONS_SCALE, UNKNOWN_SCALE, WORD_BASED
from reorderlab.experiment.artifacts import Recipe
from reorderlab.experiment.job import unchanged
from reorderlab.experiment.record import RecordedSystem
from reorderlab.io.escapes import MOSES_ESCAPE, MOSES_ESCAPES, MOSES_ESCAPING
from reorderlab.io.lines import read_lines, split_words, write_lines
from reorderlab.lm.binary import is_binary
from reorderlab.model import Parts
from reorderlab.phrases.moses import write_tables
from reorderlab.phrases.operations import estimate_operations
from reorderlab.phrases.scoring import Scorer
from reorderlab.phrases.source import PhraseSource
from reorderlab.phrases.table import SCORES
from reorderlab.target.conventions import Conventions

log = logging.getLogger(__name__)

_MARKERS = {"<s>", "</s>", "<unk>"}
_TAGS = {START: "<s>", END: "</s>"}
_PHRASES, _REORDERING = "phrase-table.gz", "reordering-table.gz"
_OPERATIONS = "operations.arpa"

Spelling = Callable[[str], str]


def write_moses(title: str, system: RecordedSystem, weights: dict[str, float], out: Path) -> None:
    parts = system.parts
    source = PhraseSource(**Recipe.read(parts.phrase_table).arguments["source"])
    target = write_phrases(
        source, parts.target_side, out, reordering=bool(parts.search.orientations)
    )
    if parts.operation_model:
        _write_operations(source, parts.target_side, out / _OPERATIONS)
    language_models = {
        name: _write_language_model(artifact, out / f"lm{number}", target)
        for number, (name, artifact) in enumerate(parts.language_models.items())
    }
    write_lines(out / "moses.ini", moses_ini(title, parts, weights, language_models))


def write_phrases(
    pairs: PhraseSource,
    target_side: Path,
    out: Path,
    reordering: bool = False,
    memory_mb: float = Scorer.memory_mb,
) -> Spelling:
    """Score anew, since a stored table has no links or counts. Returns how the target is spelt."""
    scorer, bitext = pairs.open(memory_mb, out)
    tokenized = store.load(target_side, Conventions).tokenized
    source, target = (_spelling(side, tokenized) for side in (bitext.source, bitext.target))

    tables = (
        replace(
            part, sources=_respelled(part.sources, source), targets=_respelled(part.targets, target)
        )
        for part in replace(scorer, details=True).score(bitext)
    )
    write_tables(tables, out / _PHRASES, out / _REORDERING if reordering else None)
    return target


def _write_operations(pairs: PhraseSource, target_side: Path, arpa: Path) -> None:
    """Estimate anew, since the operations' names hold words, which Moses spells with escapes."""
    bitext, _ = load_bitext(pairs.pairs, pairs.links)
    tokenized = store.load(target_side, Conventions).tokenized
    source, target = (
        _respelled(side, _spelling(side, tokenized)) for side in (bitext.source, bitext.target)
    )
    estimate_operations(Bitext(source, target, bitext.links), arpa)


def _respelled(text: Text, spell: Spelling) -> Text:
    return Text(text.ids, [_TAGS.get(word) or spell(word) for word in text.vocabulary])


def _spelling(side: Text, tokenized: bool) -> Spelling:
    """Moses's escapes, unless the corpus came tokenised and has them already."""
    bare = (MOSES_ESCAPE.sub("", word) for word in side.vocabulary)
    if tokenized and not any(MOSES_ESCAPES.keys() & set(word) for word in bare):
        return str
    return lambda word: word.translate(MOSES_ESCAPING)


def _write_language_model(artifact: Path, stem: Path, spell: Spelling) -> str:
    if (artifact / "model.arpa").exists():
        return _write_model(artifact / "model.arpa", stem, spell)
    given = Recipe.read(artifact)
    with unchanged(given.files):
        return _write_model(Path(given.arguments["file"]), stem, spell)


def _write_model(model: Path, stem: Path, spell: Spelling) -> str:
    if is_binary(model):
        log.warning("%s is binary, so its words cannot be given Moses's escapes", model)
        return Path(shutil.copyfile(model, stem.with_suffix(".kenlm"))).name
    path = stem.with_suffix(".arpa")
    write_lines(path, _respell_arpa(model, spell))
    return path.name


def _respell_arpa(path: Path, spell: Spelling) -> Iterator[str]:
    order = 0
    for line in read_lines(path):
        fields = split_words(line)
        if section := re.fullmatch(r"\\(\d)-grams:", line.strip()):
            order = int(section[1])
        elif order and len(fields) > order:
            words = (word if word in _MARKERS else spell(word) for word in fields[1 : order + 1])
            line = "\t".join([fields[0], " ".join(words), *fields[order + 1 :]])
        yield line


def moses_ini(
    title: str, parts: Parts, weights: dict[str, float], models: dict[str, str]
) -> Iterator[str]:
    system, factors = parts.search, "input-factor=0 output-factor=0"
    scaled = weights | {UNKNOWN.name: weights[UNKNOWN.name] / UNKNOWN_SCALE}
    features: list[tuple[str, str, str, Sequence[str]]] = [
        ("UnknownWordPenalty", "UnknownWordPenalty0", "", [UNKNOWN.name]),
        ("WordPenalty", "WordPenalty0", "", [WORDS.name]),
        ("PhrasePenalty", "PhrasePenalty0", "", [PHRASES.name]),
        ("Distortion", "Distortion0", "", [DISTORTION.name]),
    ]
    options = f"num-features=4 {factors} table-limit={system.table_limit} path={_PHRASES}"
    features.append(("PhraseDictionaryMemory", "TranslationModel0", options, SCORES))
    if names := system.orientations:
        kind = HIERARCHICAL if system.is_hierarchical else WORD_BASED
        options = f"num-features={len(names)} {factors} type={kind} path={_REORDERING}"
        features.append(("LexicalReordering", "LexicalReordering0", options, names))
    if parts.operation_model:
        keys = [feature.name for feature in OPERATIONS]
        scaled[keys[0]] /= OPERATIONS_SCALE
        options = f"num-features={len(keys)} path={_OPERATIONS}"
        features.append(("OpSequenceModel", "OpSequenceModel0", options, keys))
    for number, (name, file) in enumerate(models.items()):
        features.append(
            ("KENLM", f"LM{number}", f"factor=0 path={file}", [language_model(name).name])
        )
    if parts.lattices:
        options = "num-features=1 num-input-features=1 real-word-count=0"
        features.append(("InputFeature", "InputFeature0", options, [LATTICE.name]))

    beam, limit = system.beam_size, system.distortion_limit
    sections: dict[str, Sequence[object]] = {
        "input-factors": [0],
        "inputtype": [2 if parts.lattices else 0],
        "mapping": ["0 T 0"],
        "distortion-limit": [-1 if limit is None else limit],
        "search-algorithm": [1],
        "stack": [beam],
        "cube-pruning-pop-limit": [system.pop_limit or beam],
        "beam-threshold": [system.threshold],
        "feature": [f"{kind} name={name} {rest}".strip() for kind, name, rest, _ in features],
        "weight": [
            f"{name}= {' '.join(repr(scaled[key]) for key in keys)}"
            for _, name, _, keys in features
        ],
    }
    yield f"# The system {title}, exported by reorderlab. Paths start at this folder."
    for section, lines in sections.items():
        yield from ("", f"[{section}]", *map(str, lines))

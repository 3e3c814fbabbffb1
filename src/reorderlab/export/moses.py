"""A phrase-based system as a Moses model: text tables, ARPA files and moses.ini."""

import logging
import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from reorderlab import store
from reorderlab.arrays import Text
from reorderlab.corpus.english import English
from reorderlab.decode.features import ORIENTATIONS
from reorderlab.decode.moses_ini import UNKNOWN_SCALE
from reorderlab.experiment.artifacts import Artifact
from reorderlab.experiment.system_plan import SystemPlan
from reorderlab.io.lines import read_lines, split_words, write_lines
from reorderlab.lm.binary import is_binary
from reorderlab.phrases.moses import write_tables
from reorderlab.phrases.table import SCORES, PhraseTable

log = logging.getLogger(__name__)

_ENTITIES = {"&": "amp", "<": "lt", ">": "gt", "'": "apos", '"': "quot"}
_ESCAPES = {mark: f"&{_ENTITIES.get(mark, f'#{ord(mark)}')};" for mark in "&<>'\"|[]"}
_ESCAPING = str.maketrans(_ESCAPES)
_ESCAPED = re.compile("|".join(_ESCAPES.values()))
_MARKERS = {"<s>", "</s>", "<unk>"}
_PHRASES, _REORDERING = "phrase-table.gz", "reordering-table.gz"

Spelling = Callable[[str], str]


def write_moses(plan: SystemPlan, weights: dict[str, float], out: Path) -> None:
    table = store.load(plan.phrase_table.path, PhraseTable)
    tokenized = store.load(plan.english.path, English).tokenized
    source, target = (_spelling(side, tokenized) for side in (table.sources, table.targets))
    table = replace(
        table,
        sources=Text(table.sources.ids, list(map(source, table.sources.vocabulary))),
        targets=Text(table.targets.ids, list(map(target, table.targets.vocabulary))),
    )
    lexicalized = ORIENTATIONS[0] in weights
    write_tables([table], out / _PHRASES, out / _REORDERING if lexicalized else None)
    language_models = {
        name: _write_language_model(artifact, out / f"lm{number}", target)
        for number, (name, artifact) in enumerate(plan.language_models.items())
    }
    write_lines(out / "moses.ini", _ini(plan, weights, language_models))


def _spelling(side: Text, tokenized: bool) -> Spelling:
    """Moses's escapes, unless the corpus came tokenised and has them already."""
    bare = (_ESCAPED.sub("", word) for word in side.vocabulary)
    if tokenized and not any(_ESCAPES.keys() & set(word) for word in bare):
        return str
    return lambda word: word.translate(_ESCAPING)


def _write_language_model(artifact: Artifact, stem: Path, spell: Spelling) -> str:
    given = artifact.arguments.get("file")
    model = given.path if given else artifact.path / "model.arpa"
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


def _ini(plan: SystemPlan, weights: dict[str, float], models: dict[str, str]) -> Iterator[str]:
    system, factors = plan.system, "input-factor=0 output-factor=0"
    scaled = weights | {"unknown": weights["unknown"] / UNKNOWN_SCALE}
    features: list[tuple[str, str, str, Sequence[str]]] = [
        ("UnknownWordPenalty", "UnknownWordPenalty0", "", ["unknown"]),
        ("WordPenalty", "WordPenalty0", "", ["words"]),
        ("PhrasePenalty", "PhrasePenalty0", "", ["phrases"]),
        ("Distortion", "Distortion0", "", ["distortion"]),
    ]
    options = f"num-features=4 {factors} table-limit={system.table_limit} path={_PHRASES}"
    features.append(("PhraseDictionaryMemory", "TranslationModel0", options, SCORES))
    if ORIENTATIONS[0] in weights:
        kind = "type=wbe-msd-bidirectional-fe-allff"
        options = f"num-features=6 {factors} {kind} path={_REORDERING}"
        features.append(("LexicalReordering", "LexicalReordering0", options, ORIENTATIONS))
    for number, (name, file) in enumerate(models.items()):
        features.append(("KENLM", f"LM{number}", f"factor=0 path={file}", [f"lm {name}"]))
    if system.lattices:
        options = "num-features=1 num-input-features=1 real-word-count=0"
        features.append(("InputFeature", "InputFeature0", options, ["lattice"]))

    beam, limit = system.beam_size, system.distortion_limit
    sections: dict[str, Sequence[object]] = {
        "input-factors": [0],
        "inputtype": [2 if system.lattices else 0],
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
    yield f"# The system {plan.name}, exported by reorderlab. Paths start at this folder."
    for section, lines in sections.items():
        yield from ("", f"[{section}]", *map(str, lines))

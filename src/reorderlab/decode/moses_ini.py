"""A phrase-based model's moses.ini. Whatever Moses would use and we lack is refused by name."""

import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reorderlab.decode.settings import SearchSettings
from reorderlab.errors import UserError, suggest
from reorderlab.io.lines import read_lines, split_words

TABLE, REORDERING, LM = "PhraseDictionaryMemory", "LexicalReordering", "KENLM"
UNKNOWN, OPERATIONS = "UnknownWordPenalty", "OpSequenceModel"
WORD_BASED, HIERARCHICAL = "wbe-msd-bidirectional-fe-allff", "hier-mslr-bidirectional-fe-allff"
UNKNOWN_SCALE = 100
"""Moses's feature counts -100 for a copied word, where ours counts -1."""
OPERATIONS_SCALE = 1 / math.log(10)
"""Moses leaves the operations' log probability in base 10."""

_UNLIMITED = 10**9
# Ordinary stack search tries every extension. This many candidates for each place in a stack
# make about as few search errors.
_POPS_PER_PLACE = 20
_COUNT = "[0-9]{1,9}", "a whole number"
_POSITIVE = "[1-9][0-9]{0,8}", "a whole number above 0"
_FACTOR = "0", "0, as factored models are not supported"
_ANYTHING = ".+", "a value"

# Each setting's default in Moses, the pattern of the values that we support, and that in words.
_SETTINGS = {
    "input-factors": ("0", *_FACTOR),
    "output-factors": ("0", *_FACTOR),
    "mapping": ("0 T 0", "(0 )?T 0", "'0 T 0', a single phrase table"),
    "inputtype": ("0", "[02]", "0 (text) or 2 (lattices in PLF)"),
    "input-file": ("", *_ANYTHING),
    "distortion-limit": ("-1", "-?[0-9]{1,9}", "a whole number, or -1 for no limit"),
    "max-phrase-length": ("20", *_POSITIVE),
    "max-trans-opt-per-coverage": ("5000", *_COUNT),
    "search-algorithm": ("0", "[01]", "0 (stack search) or 1 (cube pruning)"),
    "stack": ("200", *_COUNT),
    "cube-pruning-pop-limit": ("1000", *_POSITIVE),
    "beam-threshold": (
        "0.00001",
        r"0\.?|0?\.[0-9]+|1(\.0*)?|[1-9](\.[0-9]*)?[eE]-0*[1-9][0-9]*",
        "a number from 0 to 1",
    ),
    "n-best-list": ("", ".+ [1-9][0-9]{0,8}( distinct)?", "FILE N, or FILE N distinct"),
    "include-segmentation-in-n-best": ("false", "(?i:true|false|yes|no|1|0|)", "true or false"),
    "threads": ("1", "[1-9][0-9]{0,3}|all", "a whole number above 0, or all"),
    "verbose": ("1", *_COUNT),
}

# Moses accepts a flag's short name as a section, and never reads it. Its EMS writes [v].
_ABBREVIATIONS = """
    b cbd cbds cbls cbp con da dd dl du edc edt f fd i lmbr mbr mp mu osg owg
    s sd t th tot tt T v wf xi
""".split()  # noqa: SIM905

_COMMON = {"name": _ANYTHING, "tuneable": ("true|false", "true or false")}
_ONE = {"num-features": ("1", "1")}
_FILE = {"path": _ANYTHING, "input-factor": _FACTOR, "output-factor": _FACTOR}
_ARGUMENTS: dict[str, dict[str, tuple[str, str]]] = {
    UNKNOWN: _ONE,
    "WordPenalty": _ONE,
    "PhrasePenalty": _ONE,
    "Distortion": _ONE,
    "InputFeature": _ONE | {"num-input-features": ("1", "1"), "real-word-count": ("0", "0")},
    TABLE: _FILE | {"num-features": _POSITIVE, "table-limit": _COUNT},
    REORDERING: _FILE
    | {
        "num-features": ("6|8", "6 or 8"),
        "type": (
            "((wbe-|phrase-)?msd|hier-mslr)-bidirectional-fe(-allff)?",
            f"{WORD_BASED} or {HIERARCHICAL}",
        ),
    },
    OPERATIONS: _FILE
    | {"num-features": ("5", "5"), "support-features": ("yes", "yes"), "load": _ANYTHING},
    # The file itself says what its order is, and how it is loaded changes no score.
    LM: _ONE | {"factor": _FACTOR} | dict.fromkeys(["path", "order", "lazyken", "load"], _ANYTHING),
}
_REQUIRED = {
    TABLE: ["path", "num-features"],
    REORDERING: ["path", "type"],
    LM: ["path"],
    OPERATIONS: ["path"],
}

Line = tuple[int, list[str]]


@dataclass
class Feature:
    kind: str
    name: str
    arguments: dict[str, str]
    line: int
    weights: list[float] = field(default_factory=list)

    @property
    def is_hierarchical(self) -> bool:
        return self.arguments.get("type", "").startswith("hier")

    @property
    def width(self) -> int:
        if self.kind == REORDERING:
            return 8 if self.is_hierarchical else 6
        return int(self.arguments.get("num-features", 5 if self.kind == OPERATIONS else 1))

    @property
    def tuneable(self) -> bool:
        return self.arguments.get("tuneable", "false" if self.kind == UNKNOWN else "true") == "true"


class MosesIni:
    def __init__(self, path: Path, flags: Mapping[str, Sequence[str]]) -> None:
        """`flags` holds the settings from the command line, which replace the file's."""
        self.path = path
        self.features: list[Feature] = []
        self.settings = {name: default.split() for name, (default, _, _) in _SETTINGS.items()}
        sections = self._read_sections()
        for number, words in sections.pop("feature", [])[1:]:
            self._add_feature(number, *words)
        if not self.of_kind(TABLE):
            remedy = f"List a {TABLE} under [feature]."
            raise UserError("the model has no phrase table", remedy, path=path)
        self._add_weights(sections.pop("weight", [])[1:])
        for name, lines in sections.items():
            if name not in flags:
                self._set(name, [word for _, words in lines for word in words], lines[-1][0])
        for name, value in flags.items():
            self._set(name, list(value), None)
        if self.of_kind(OPERATIONS) and self.number("inputtype"):
            cause = f"{OPERATIONS} cannot score lattices"
            raise UserError(cause, "Give text, or remove the feature.", path=path)

    def of_kind(self, kind: str) -> list[Feature]:
        return [feature for feature in self.features if feature.kind == kind]

    def file_of(self, feature: Feature) -> Path:
        """As in Moses, the name may leave out `.gz`. Unlike there, the file may lie by the ini."""
        name = feature.arguments["path"]
        for folder in (Path(), self.path.parent):
            for spelled in (name, f"{name}.gz"):
                if (folder / spelled).exists():
                    return folder / spelled
        remedy = "A relative path starts from the working folder, or else from the ini file's."
        raise UserError(f"there is no file {name}", remedy, path=self.path, line=feature.line)

    def number(self, setting: str) -> int:
        return int(self.settings[setting][0])

    @property
    def threads(self) -> int:
        return (
            (os.cpu_count() or 1) if self.settings["threads"] == ["all"] else self.number("threads")
        )

    @property
    def segmentation(self) -> bool:
        value = "".join(self.settings["include-segmentation-in-n-best"])
        return value.lower() not in ("false", "no", "0")

    @property
    def search(self) -> SearchSettings:
        stack, limit = self.number("stack") or _UNLIMITED, self.number("distortion-limit")
        cube_pruning = self.number("search-algorithm") == 1
        pops = self.number("cube-pruning-pop-limit") if cube_pruning else _POPS_PER_PLACE * stack
        table_limit = int(self.of_kind(TABLE)[0].arguments.get("table-limit", 20))
        options = self.number("max-trans-opt-per-coverage")
        hierarchical = any(feature.is_hierarchical for feature in self.features)
        return SearchSettings(
            decoder="phrase-based",
            beam=stack,
            pop_limit=pops,
            threshold=float(self.settings["beam-threshold"][0]),
            table_limit=min(table_limit or _UNLIMITED, options or _UNLIMITED),
            distortion_limit=limit if limit >= 0 else None,
            lexicalized_reordering="hierarchical" if hierarchical else True,
            operation_sequence=bool(self.of_kind(OPERATIONS)),
        )

    def _read_sections(self) -> dict[str, list[Line]]:
        """The words of each section's lines; its heading is the first line, and has none."""
        sections: dict[str, list[Line]] = {}
        lines: list[Line] | None = None
        for number, line in enumerate(read_lines(self.path), 1):
            text = line.partition("#")[0].strip()
            if heading := re.fullmatch(r"\[(.*)\]", text):
                name = heading[1].strip()
                if name in _ABBREVIATIONS:
                    lines = []
                    continue
                if name not in (known := [*_SETTINGS, "feature", "weight"]):
                    raise self._refusal(f"the section [{name}]", name, known, number)
                lines = sections.setdefault(name, [(number, [])])
            elif words := split_words(text):
                if lines is None:
                    cause, remedy = "this line is in no section", "Give a moses.ini file."
                    raise UserError(cause, remedy, path=self.path, line=number)
                lines.append((number, words))
        return sections

    def _refusal(self, what: str, name: str, known: Iterable[str], line: int) -> UserError:
        remedy = suggest(name, known)
        if name.startswith(("ttable-", "lmodel-", "weight-", "distortion-file")):
            remedy = "Convert an old file with Moses's convert-moses-ini-to-v2.perl."
        elif name in ("SRILM", "IRSTLM"):
            remedy = f"Give the model's ARPA file to {LM}."
        elif name.startswith(("PhraseDictionary", "ProbingPT")):
            remedy = f"Give the table's text file to {TABLE}."
        return UserError(f"{what} is not supported", remedy, path=self.path, line=line)

    def _set(self, name: str, words: list[str], line: int | None) -> None:
        _, pattern, expected = _SETTINGS[name]
        if not re.fullmatch(pattern, value := " ".join(words)):
            cause = f"{f'[{name}]' if line else f'-{name}'} {value!r} is not supported"
            raise UserError(cause, f"Give {expected}.", path=self.path if line else None, line=line)
        self.settings[name] = words

    def _add_feature(self, line: int, kind: str, *words: str) -> None:
        if kind not in _ARGUMENTS:
            raise self._refusal(f"the feature {kind}", kind, _ARGUMENTS, line)
        known, arguments = _ARGUMENTS[kind] | _COMMON, {}
        for key, _, value in (word.partition("=") for word in words):
            if key not in known:
                raise self._refusal(f"the argument {key!r} of {kind}", key, known, line)
            if not re.fullmatch(known[key][0], value):
                cause = f"{key}={value} is not supported for {kind}"
                raise UserError(cause, f"Give {known[key][1]}.", path=self.path, line=line)
            arguments[key] = value
        for key in _REQUIRED.get(kind, []):
            if key not in arguments:
                raise UserError(f"{kind} lacks {key}=", "Add it.", path=self.path, line=line)
        name = arguments.get("name", f"{kind}{len(self.of_kind(kind))}")
        if kind != LM and self.of_kind(kind):
            raise UserError(
                f"a second {kind} is not supported", "Keep one.", path=self.path, line=line
            )
        if any(feature.name == name for feature in self.features):
            cause = f"two features are called {name}"
            raise UserError(cause, "Give each its own name=.", path=self.path, line=line)
        self.features.append(Feature(kind, name, arguments, line))

    def _add_weights(self, lines: list[Line]) -> None:
        features = {feature.name: feature for feature in self.features}
        for number, words in lines:
            name, _, values = map(str.strip, " ".join(words).partition("="))
            if name not in features:
                cause = f"there are weights for {name}, but no such feature"
                raise UserError(cause, suggest(name, features), path=self.path, line=number)
            feature, weights = features[name], [_weight(value) for value in values.split()]
            if feature.weights or len(weights) != feature.width or any(map(math.isnan, weights)):
                cause = f"{name} needs one line with {feature.width} weight(s)"
                raise UserError(cause, f"Write, say, '{name}= 0.2'.", path=self.path, line=number)
            feature.weights = weights
        for feature in self.features:
            if feature.kind == UNKNOWN and not feature.weights:
                feature.weights = [1.0]
            if not feature.weights:
                remedy = f"Add a line '{feature.name}= ...' under [weight]."
                raise UserError(
                    f"{feature.name} has no weight", remedy, path=self.path, line=feature.line
                )


def _weight(text: str) -> float:
    """Not a number, unless it is one that Moses's 32-bit floats can hold."""
    try:
        return float(text) if abs(float(text)) < 1e38 else math.nan
    except ValueError:
        return math.nan

"""The `corpus` section of the configuration."""

from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from reorderlab.io.encoding import codec_name
from reorderlab.languages.pair import PAPERS, Codes, Pair, language
from reorderlab.settings import Settings, ShortSettings, UserPath


class BuiltinCorpus(NamedTuple):
    version: int
    """Raise it when the builder's output changes: it names the cached copy and the artifacts."""
    source: str
    terms: str
    languages: Codes = PAPERS


BUILTINS = {
    "demo": BuiltinCorpus(1, "Tencent Cloud's API documentation", "Apache-2.0"),
    "kyoto": BuiltinCorpus(
        1, "Wikipedia's Kyoto articles, from NICT", "CC BY-SA 3.0", ("ja", "en")
    ),
    "laws": BuiltinCorpus(1, "Taiwan's laws, from its Ministry of Justice", "no copyright"),
    "lctt": BuiltinCorpus(
        1, "LCTT's technology articles", "Apache-2.0 for the Chinese; the English is not free"
    ),
}


def _known_language(code: object) -> object:
    """YAML reads Norwegian's `no` as false."""
    return language("no" if code is False else str(code)).code


def _known_encoding(name: str) -> str:
    if not codec_name(name):
        raise ValueError(f"unknown encoding {name!r}; try gb18030 or big5")
    return name


def _safe_name(name: str) -> str:
    if not (name[:1].isalnum() and all(c.isalnum() or c in "._-" for c in name)):
        raise ValueError("a name is made of letters, digits, '.', '_' and '-'")
    return name


def _one_or_many(item: Any) -> BeforeValidator:
    def listed(value: object) -> object:
        return value if isinstance(value, list | tuple) else [value]

    return BeforeValidator(listed, json_schema_input_type=item | list[item])


Encoding = Annotated[str, AfterValidator(_known_encoding)]
Name = Annotated[str, BeforeValidator(str), AfterValidator(_safe_name)]
Files = Annotated[list[UserPath], Field(min_length=1), _one_or_many(UserPath)]
Code = Annotated[str, BeforeValidator(_known_language)]
Count = Annotated[int, Field(gt=0)]
Builtin = Literal[
    "demo/train",
    "demo/dev",
    "demo/test",
    "kyoto/train",
    "kyoto/dev",
    "kyoto/test",
    "laws/train",
    "laws/dev",
    "laws/test",
    "laws/other-dev",
    "laws/other-test",
    "lctt/train",
    "lctt/dev",
    "lctt/test",
]


class _Data(Settings):
    """What every set has: a place to come from, and an identity."""

    # The keys that may say where the text is; exactly one group must be given.
    ORIGINS: ClassVar[tuple[tuple[str, ...], ...]]
    PATHS: ClassVar[tuple[str, ...]]

    encoding: Encoding | None = None
    """For files that are not UTF-8, UTF-16 or Chinese in GB18030, such as `big5`."""

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        given = tuple(key for keys in self.ORIGINS for key in keys if getattr(self, key))
        if given not in self.ORIGINS:
            choices = ", or ".join(" and ".join(f"`{k}`" for k in keys) for keys in self.ORIGINS)
            raise ValueError(f"give {choices} (found: {', '.join(given) or 'none of them'})")
        return self

    def _paths(self) -> list[tuple[str, Path]]:
        values = ((key, getattr(self, key)) for key in self.PATHS)
        return [
            (key, path)
            for key, value in values
            for path in (value if isinstance(value, list) else [value])
            if path
        ]

    def files(self) -> list[Path]:
        """The local files whose contents identify this set."""
        return [path for _, path in self._paths()]

    def identity(self) -> dict[str, Any]:
        """Everything else that identifies it: its settings, and what each of `files()` is."""
        identity = self.model_dump(mode="json", exclude_defaults=True, exclude=set(self.PATHS))
        if "builtin" in identity:
            identity["version"] = BUILTINS[identity["builtin"].partition("/")[0]].version
        return identity | {"files": [key for key, _ in self._paths()]}


class ParallelSet(_Data):
    """Source sentences with their translations."""

    source: UserPath | None = None
    """Plain text, one sentence a line, or NIST SGML."""
    file: UserPath | None = None
    """Both languages in one file: a table, TMX, WMT XML or a zip from OPUS."""
    columns: list[Count | str] = Field(default=[])
    """In a table, the source column and then its translations: by heading, or by number from 1."""
    builtin: Builtin | None = None
    """A part of a corpus that is built on first use."""
    sacrebleu: str | None = None
    """The name of a test set in sacrebleu, such as `wmt22`."""
    translators: Annotated[list[Name], _one_or_many(str)] = Field(default=[])
    """Which of that set's references to use. By default all; sacrebleu's command takes only `A` for
    `wmt22`."""
    trees: UserPath | None = None
    """Bracketed trees or CoNLL-U for the parser `trees`, one for each sentence of the whole set."""
    documents: UserPath | None = None
    """A file that names each sentence's document, one a line."""
    part: tuple[float, float] = (0.0, 1.0)
    """A stretch of one fixed shuffle. `[0, 0.5]` and `[0.5, 1]` are the two halves."""
    limit: Count | None = None
    """Use at most this many sentences of that shuffle. They keep their order."""

    @field_validator("part")
    @classmethod
    def _within_whole(cls, part: tuple[float, float]) -> tuple[float, float]:
        if not 0 <= part[0] < part[1] <= 1:
            raise ValueError("give [from, to] with 0 <= from < to <= 1")
        return part

    @model_validator(mode="after")
    def _choices_have_their_origin(self) -> Self:
        if self.columns and not (self.file and len(set(self.columns)) == len(self.columns) > 1):
            raise ValueError("`columns` names two or more different columns of a `file`")
        if self.translators and not self.sacrebleu:
            raise ValueError("`translators` chooses among the references of `sacrebleu`")
        return self


class TrainingSet(ParallelSet):
    """Sentence pairs to train on."""

    ORIGINS = (("source", "target"), ("file",), ("builtin",), ("sacrebleu",))
    PATHS = ("source", "target", "file", "trees", "alignment", "documents")

    target: UserPath | None = None
    """The translations, sentence for sentence with `source`."""
    alignment: UserPath | None = None
    """Your own word links, such as `0-0 1-2`: source-target, from 0."""


class EvaluationSet(ParallelSet):
    """Sentences to tune or test on, with any number of references."""

    ORIGINS = (("source", "references"), ("file",), ("builtin",), ("sacrebleu",))
    PATHS = ("source", "references", "file", "trees", "alignment", "documents")

    references: Annotated[list[UserPath], _one_or_many(UserPath)] = Field(default=[])
    """One file of translations, or a list of them."""
    alignment: UserPath | None = None
    """Word links from the source to the first reference, for the metric `tau`."""


class Monolingual(_Data, ShortSettings):
    """Target text for a second language model."""

    ORIGINS = (("file",), ("builtin",))
    PATHS = ("file",)
    MAIN = "file"

    file: UserPath | None = None
    """Plain text, one sentence a line."""
    builtin: Literal["lctt/monolingual"] | None = None
    """A part of a corpus that is built on first use."""


def _aligned_throughout(sets: list[TrainingSet]) -> list[TrainingSet]:
    if len({chosen.alignment is None for chosen in sets}) > 1:
        raise ValueError("give an `alignment` for every training set, or for none")
    return sets


TrainingSets = Annotated[
    list[TrainingSet],
    Field(min_length=1),
    _one_or_many(TrainingSet),
    AfterValidator(_aligned_throughout),
]


class CorpusSettings(Settings):
    """The data of an experiment."""

    languages: tuple[Code, Code] = PAPERS
    """The codes of the source and the target, such as `[ja, en]`."""
    train: TrainingSets = []
    """One training set, or a list of them. An experiment of `outputs` alone needs none."""
    dev: EvaluationSet | None = None
    """The set that systems are tuned on, unless they choose one of `devs`."""
    devs: dict[Name, EvaluationSet] = Field(default={})
    """Further dev sets by name."""
    tests: Annotated[dict[Name, EvaluationSet], Field(min_length=1)]
    """Test sets by name. A name has letters, digits, `.`, `_` and `-`."""
    monolingual: Monolingual | None = None
    """More target text, for systems whose `language_models` ask for it."""
    segmented: bool = False
    """The source of every set is already split into words."""
    simplify: bool = False
    """Convert traditional Chinese characters to simplified ones, with OpenCC."""
    max_words: Annotated[int, Field(gt=0, le=250)] = 80
    """Drop a training pair with more words than this on either side."""
    max_ratio: Annotated[float, Field(ge=1)] = 9.0
    """Drop a training pair when one side has over this many times the other's words."""
    dev_max_characters: Count | None = None
    """Tune only on sentences of at most this many source characters."""
    dev_max_words: Count | None = None
    """Tune only on sentences of at most this many source words."""
    kyoto_repository: str = "https://github.com/venali/BilingualCorpus.git"
    """The git URL, local clone or NICT archive that the `kyoto` corpus is built from."""
    laws_repository: str = "https://github.com/kong0107/mojLawSplitJSON.git"
    """The git URL or local clone that the `laws` corpus is built from."""
    lctt_repository: str = "https://github.com/LCTT/TranslateProject.git"
    """The git URL or local clone that the `lctt` corpus is built from."""

    @model_validator(mode="after")
    def _languages_fit(self) -> Self:
        source, target = self.pair.source, self.pair.target
        if not target.spaced:
            cause = f"the target, {target.name}, is written without spaces"
            raise ValueError(f"{cause}, which reorderlab cannot write; see `languages`")
        if self.simplify and not source.has_simplified:
            raise ValueError(f"`simplify` is for Chinese, and the source is {source.name}")
        parallel = (chosen for chosen in self.sets if isinstance(chosen, ParallelSet))
        for name in {chosen.builtin.partition("/")[0] for chosen in parallel if chosen.builtin}:
            if (own := BUILTINS[name].languages) != self.languages:
                raise ValueError(f"the corpus `{name}` needs `languages: [{', '.join(own)}]`")
        return self

    @property
    def pair(self) -> Pair:
        return Pair.of(self.languages, self.simplify)

    def encoding_of(self, chosen: _Data) -> str | None:
        return chosen.encoding or self.pair.source.encoding

    @property
    def aligned(self) -> bool:
        """The training sets come with alignments, and so are tokenised on both sides."""
        return any(chosen.alignment for chosen in self.train)

    @property
    def sets(self) -> list[TrainingSet | EvaluationSet | Monolingual]:
        held_out = [self.dev, *self.devs.values(), *self.tests.values()]
        return [*self.train, *filter(None, held_out), *filter(None, [self.monolingual])]

    def files(self) -> list[Path]:
        """The local files of every set."""
        return [path for chosen in self.sets for path in chosen.files()]

    def training_identity(self) -> dict[str, Any]:
        """What `prepare_training` depends on, besides the contents of the sets' files."""
        settings = self._changed("languages", "segmented", "simplify", "max_words", "max_ratio")
        return settings | {"sets": [chosen.identity() for chosen in self.train]}

    def evaluation_identity(self, chosen: EvaluationSet, dev: bool) -> dict[str, Any]:
        """What `prepare_evaluation` depends on, besides the contents of the set's files."""
        limits = ("dev_max_characters", "dev_max_words") if dev else ()
        settings = self._changed("languages", "segmented", "simplify", *limits)
        return settings | {"set": chosen.identity(), "dev": dev}

    def monolingual_identity(self) -> dict[str, Any]:
        """What `monolingual_sentences` depends on, besides the contents of the file."""
        return {"set": self.monolingual.identity() if self.monolingual else None}

    def _changed(self, *keys: str) -> dict[str, Any]:
        return self.model_dump(mode="json", include=set(keys), exclude_defaults=True)

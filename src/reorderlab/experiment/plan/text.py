"""Planning a system's text: its sets, their trees, and the training pairs."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from reorderlab.corpus.settings import BUILTINS, CorpusSettings, EvaluationSet
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, Given, UserFile
from reorderlab.experiment.config import Config
from reorderlab.experiment.system import System
from reorderlab.experiment.validation import ConfigError
from reorderlab.io.command import named_files
from reorderlab.io.python_files import PythonFile
from reorderlab.parsing.parser import standard_model

DEV = ""
"""A name for the dev set, which no test set can have."""


def downloads_of(corpus: CorpusSettings, sets: Iterable[Any]) -> list[Artifact]:
    """Those of the sets that are not the user's files."""
    found = []
    for chosen in sets:
        if name := (chosen.builtin or "").partition("/")[0]:
            version = Given(corpus, BUILTINS[name].version)
            found.append(Artifact("cached_download", name, builtin=name, corpus=version))
        elif name := getattr(chosen, "sacrebleu", None):
            pair = corpus.languages
            found.append(Artifact("cached_download", name, sacrebleu=name, languages=pair))
    return found


def command_files(command: str, listed: Iterable[Path]) -> dict[str, UserFile]:
    """The user's files that decide what a command writes."""
    return {str(path): UserFile(path) for path in [*listed, *named_files(command)]}


def read_by(file: PythonFile) -> dict[str, UserFile]:
    """The user's files that decide what a template or a scorer does."""
    return {name: UserFile(_shortest(path)) for name, path in file.named_files.items()}


def _shortest(path: Path) -> Path:
    """The experiment's folder may be moved."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def check_of(corpus: CorpusSettings, reads_trees: bool) -> Artifact:
    downloads = downloads_of(corpus, corpus.sets)
    identity = [corpus, list(map(UserFile, corpus.files())), [each.name for each in downloads]]
    return Artifact(
        "corpus_check",
        "corpus",
        corpus=Given(corpus, identity),
        reads_trees=reads_trees,
        downloads=downloads,
    )


@dataclass(frozen=True, eq=False)
class TextPlan:
    config: Config
    name: str
    system: System

    def variant(self, **changes: Any) -> Self:
        """The plan of the same system with other options."""
        return type(self)(self.config, self.name, self.system.model_copy(update=changes))

    def _mistake(self, option: str, cause: str, remedy: str) -> ConfigError:
        return ConfigError(["systems", self.name, option], cause, remedy)

    @cached_property
    def corpus(self) -> CorpusSettings:
        corpus = self.config.corpus
        return corpus.model_copy(update={"train": self.system.train or corpus.train})

    @cached_property
    def training_text(self) -> Artifact:
        corpus = self.corpus
        if not corpus.train:
            raise ConfigError(["corpus"], f"{self.name} needs a training set", "Give `train`.")
        files = [UserFile(path) for chosen in corpus.train for path in chosen.files()]
        identity = [corpus.training_identity(), files]
        downloads = downloads_of(corpus, corpus.train)
        return Artifact(
            "training_text", "train", corpus=Given(corpus, identity), downloads=downloads
        )

    def evaluation_text(self, chosen: EvaluationSet, dev: bool = False) -> Artifact:
        corpus = self.corpus
        identity = [corpus.evaluation_identity(chosen, dev), list(map(UserFile, chosen.files()))]
        prefix = "dev" if dev else "test"
        return Artifact(
            "evaluation_text",
            prefix,
            corpus=Given(corpus, identity),
            chosen=Given(chosen),
            dev=dev,
            downloads=downloads_of(corpus, [chosen]),
        )

    def test_text(self, test: str) -> Artifact:
        return self.evaluation_text(self.corpus.tests[test])

    def test_trees(self, test: str) -> Artifact:
        return self._trees(self.test_text(test), [self.corpus.tests[test]])

    def held_out(self, name: str) -> dict[str, Artifact]:
        """The text and trees of a test set or, by any other name, of the dev set."""
        if name in self.corpus.tests:
            return {"text": self.test_text(name), "trees": self.test_trees(name)}
        return {"text": self.dev_text, "trees": self.dev_trees}

    @property
    def dev_set(self) -> EvaluationSet:
        corpus = self.corpus
        if (name := self.system.dev) and name not in corpus.devs:
            raise self._mistake("dev", f"no dev set {name!r}", "Add it to `corpus.devs`.")
        if not (chosen := corpus.devs[name] if name else corpus.dev):
            raise ConfigError(["corpus"], f"{self.name} needs a dev set", "Give `dev`.")
        return chosen

    @cached_property
    def dev_text(self) -> Artifact:
        return self.evaluation_text(self.dev_set, dev=True)

    @cached_property
    def dev_trees(self) -> Artifact:
        return self._trees(self.dev_text, [self.dev_set])

    def _trees(self, text: Artifact, sets: list[Any], shard: int = 0, shards: int = 1) -> Artifact:
        corpus, parser = self.corpus, self.system.parser
        segmented = corpus.segmented or (corpus.aligned and text.stage == "training_text")
        languages, supplied = corpus.languages, None
        try:
            model = standard_model(parser, corpus.pair.source, segmented)
        except UserError as error:
            raise ConfigError.at(["systems", self.name, "parser"], error) from None
        identity: list[Any] = [parser.backend, parser.model and UserFile(parser.model)]
        if parser.stanza_version:
            identity.append(parser.stanza_version)
        if parser.gpu:
            identity.append("gpu")
        if parser.backend == "trees":
            if not all(chosen.trees for chosen in sets):
                remedy = "Give `trees` for every set of the corpus, or choose another parser."
                raise self._mistake("parser", "a set has no trees", remedy)
            supplied = [
                {"path": UserFile(s.trees), "encoding": corpus.encoding_of(s)} for s in sets
            ]
        elif parser.command:
            identity = [parser.command, command_files(parser.command, parser.files)]
        downloads = []
        if model:
            download = Artifact(
                "cached_download",
                model,
                parser=model,
                version=parser.stanza_version,
                languages=languages,
            )
            downloads = [download]
        return Artifact(
            "trees",
            f"{text.prefix} {parser.name}",
            text=text,
            parser=Given(parser, identity),
            segmented=segmented,
            simplify=corpus.simplify,
            supplied=supplied,
            shard=shard,
            shards=shards,
            languages=languages,
            downloads=downloads,
            gpu=parser.gpu,
        )

    @cached_property
    def target_side(self) -> Artifact:
        return Artifact(
            "target_side",
            self.system.casing,
            text=self.training_text,
            casing=self.system.casing,
            tokenized=self.corpus.aligned,
            share=self.system.training_share,
            languages=self.corpus.languages,
        )

    @cached_property
    def parsed_pairs(self) -> Artifact:
        if option := self.system.option_without_trees:
            if self.system.parser.backend != "none":
                cause = "it needs parse trees, which do not survive `preorder`"
                raise self._mistake(option, cause, "Remove one of the two.")
            cause = "it needs parse trees or tags, and the parser is `none`"
            raise self._mistake(option, cause, "Remove it, or choose another `parser`.")
        sets, count = self.corpus.train, self.config.shards
        shards = [self._trees(self.training_text, sets, shard, count) for shard in range(count)]
        return Artifact(
            "pairs", self.system.parser.name, shards=shards, target_side=self.target_side
        )

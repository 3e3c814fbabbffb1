"""The artifacts that train, tune and test one system. Each takes only the options that it reads."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from reorderlab.align.settings import AlignerCommand, Method
from reorderlab.corpus.settings import BUILTINS, CorpusSettings, EvaluationSet
from reorderlab.decode import features
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, File, Given
from reorderlab.experiment.config import Config
from reorderlab.experiment.scorers_plan import scorer_artifacts, scores_artifact
from reorderlab.experiment.system import TRAINED_LMS, System
from reorderlab.experiment.validation import ConfigError
from reorderlab.io.python_files import is_python, watched_files
from reorderlab.lattice.settings import PATTERN_OPTIONS
from reorderlab.parsing.parser import standard_model
from reorderlab.reordering.attributes import TARGET_CLASS
from reorderlab.reordering.feature_sets import load_templates, reads

_BASELINE_DISTORTION_LIMIT = 6


def _downloads(corpus: CorpusSettings, sets: Iterable[Any]) -> list[Artifact]:
    """Those of the sets that are not the user's files."""
    found = []
    for chosen in sets:
        if name := (chosen.builtin or "").partition("/")[0]:
            version = Given(corpus, BUILTINS[name].version)
            found.append(Artifact("cached_download", name, builtin=name, corpus=version))
        elif name := getattr(chosen, "sacrebleu", None):
            pair = corpus.other_languages
            found.append(Artifact("cached_download", name, sacrebleu=name, languages=pair))
    return found


def check_of(corpus: CorpusSettings, reads_trees: bool) -> Artifact:
    downloads = _downloads(corpus, corpus.sets)
    identity = [corpus, list(map(File, corpus.files())), [each.name for each in downloads]]
    return Artifact(
        "corpus_check",
        "corpus",
        corpus=Given(corpus, identity),
        reads_trees=reads_trees,
        downloads=downloads,
    )


@dataclass(frozen=True, eq=False)
class SystemPlan:
    config: Config
    name: str
    system: System
    lender: "SystemPlan | None" = None
    """The system whose weights it takes."""

    def __post_init__(self) -> None:
        # Every table and claim asks for these again, and naming them is most of a run's start.
        for name in ("test_text", "test_trees", "weights", "decoding", "translation", "scores"):
            object.__setattr__(self, name, cache(getattr(self, name)))

    def variant(self, **changes: Any) -> "SystemPlan":
        return SystemPlan(self.config, self.name, self.system.model_copy(update=changes))

    def _mistake(self, option: str, cause: str, remedy: str) -> ConfigError:
        return ConfigError(["systems", self.name, option], cause, remedy)

    # Text and trees

    @cached_property
    def corpus(self) -> CorpusSettings:
        corpus = self.config.corpus
        return corpus.model_copy(update={"train": self.system.train or corpus.train})

    @cached_property
    def training_text(self) -> Artifact:
        corpus = self.corpus
        files = [File(path) for chosen in corpus.train for path in chosen.files()]
        identity = [corpus.training_identity(), files]
        downloads = _downloads(corpus, corpus.train)
        return Artifact(
            "training_text", "train", corpus=Given(corpus, identity), downloads=downloads
        )

    def evaluation_text(self, chosen: EvaluationSet, dev: bool = False) -> Artifact:
        corpus = self.corpus
        identity = [corpus.evaluation_identity(chosen, dev), list(map(File, chosen.files()))]
        prefix = "dev" if dev else "test"
        return Artifact(
            "evaluation_text",
            prefix,
            corpus=Given(corpus, identity),
            chosen=Given(chosen),
            dev=dev,
            downloads=_downloads(corpus, [chosen]),
        )

    def test_text(self, test: str) -> Artifact:
        return self.evaluation_text(self.corpus.tests[test])

    def test_trees(self, test: str) -> Artifact:
        return self._trees(self.test_text(test), [self.corpus.tests[test]])

    def held_out(self, name: str) -> dict[str, Artifact]:
        """The text and trees of a test set, or of `dev`."""
        if name in self.corpus.tests:
            return {"text": self.test_text(name), "trees": self.test_trees(name)}
        return {"text": self.dev_text, "trees": self.dev_trees}

    @property
    def dev_set(self) -> EvaluationSet:
        corpus = self.corpus
        if (name := self.system.dev) and name not in corpus.devs:
            raise self._mistake("dev", f"no dev set {name!r}", "Add it to `corpus.devs`.")
        return corpus.devs[name] if name else corpus.dev

    @cached_property
    def dev_text(self) -> Artifact:
        return self.evaluation_text(self.dev_set, dev=True)

    @cached_property
    def dev_trees(self) -> Artifact:
        return self._trees(self.dev_text, [self.dev_set])

    def _trees(self, text: Artifact, sets: list[Any], shard: int = 0, shards: int = 1) -> Artifact:
        corpus, parser = self.corpus, self.system.parser
        segmented = corpus.segmented or (corpus.aligned and text.stage == "training_text")
        languages, supplied = corpus.other_languages, None
        try:
            model = standard_model(parser, corpus.pair.source, segmented)
        except UserError as error:
            raise ConfigError.at(["systems", self.name, "parser"], error) from None
        identity: list[Any] = [
            parser.backend,
            parser.model and File(parser.model),
            *["gpu"] * parser.gpu,
        ]
        if parser.backend == "trees":
            if not all(chosen.trees for chosen in sets):
                remedy = "Give `trees` for every set of the corpus, or choose another parser."
                raise self._mistake("parser", "a set has no trees", remedy)
            supplied = [{"path": File(s.trees), "encoding": corpus.encoding_of(s)} for s in sets]
        elif parser.command:
            identity = [parser.command, {str(path): File(path) for path in parser.files}]
        download = model and Artifact("cached_download", model, parser=model, languages=languages)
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
            downloads=[download] if download else [],
        )

    @cached_property
    def english(self) -> Artifact:
        return Artifact(
            "english",
            self.system.casing,
            text=self.training_text,
            casing=self.system.casing,
            tokenized=self.corpus.aligned,
            share=self.system.training_share,
            languages=self.corpus.other_languages,
        )

    @cached_property
    def pairs(self) -> Artifact:
        if option := self.system.option_without_trees:
            cause = "it needs parse trees or tags, and the parser is `none`"
            raise self._mistake(option, cause, "Remove it, or choose another `parser`.")
        sets, count = self.corpus.train, self.config.shards
        shards = [self._trees(self.training_text, sets, shard, count) for shard in range(count)]
        return Artifact("pairs", self.system.parser.name, shards=shards, english=self.english)

    # Alignment

    @cached_property
    def directions(self) -> list[Artifact]:
        """With other links than our own, these serve only to rank the pairs."""
        return [self._direction("forward", reverse=False), self._direction("reverse", reverse=True)]

    def _direction(self, prefix: str, reverse: bool) -> Artifact:
        seed = self.system.alignment_seed
        arguments: dict[str, Any] = {
            "pairs": self.pairs,
            "reverse": reverse,
            "aligner": "fast" if self.system.aligner == "fast" else "eflomal",
            "max_pairs": self.system.max_aligned_pairs,
            "seed": self.config.seed if seed is None else seed,
        }
        if (count := self.config.alignment_shards) == 1:
            return Artifact("direction", prefix, **arguments)
        shards = [
            Artifact("direction", prefix, **arguments, shard=shard, shards=count)
            for shard in range(count)
        ]
        return Artifact("joined_direction", prefix, pieces=shards)

    @cached_property
    def links(self) -> Artifact:
        aligner = self.system.aligner or ("given" if self.corpus.aligned else "eflomal")
        if isinstance(aligner, AlignerCommand):
            files = {str(path): File(path) for path in aligner.files}
            command = aligner.command
            return Artifact("command_links", "own", pairs=self.pairs, command=command, files=files)
        if aligner == "given":
            if not self.corpus.aligned:
                remedy = "Give each training set its `alignment`, or choose another aligner."
                raise self._mistake("aligner", "the corpus comes with no links", remedy)
            return Artifact("given_links", "given", text=self.training_text, pairs=self.pairs)
        method = self.system.symmetrization
        return Artifact("links", method, directions=self.directions, method=method)

    def reference_links(self, name: str) -> Artifact:
        held_out = self.held_out(name)
        prefix = held_out["text"].prefix
        if held_out["text"].arguments["chosen"].value.alignment:
            return Artifact("gold_links", prefix, downloads=(), **held_out)
        return Artifact(
            "reference_links",
            prefix,
            pairs=self.pairs,
            english=self.english,
            text=held_out["text"],
            trees=held_out["trees"],
            seed=self.config.seed,
        )

    # Models

    @cached_property
    def phrase_table(self) -> Artifact:
        system = self.system
        scheme = system.annotation if system.annotated_phrases else None
        source: dict[str, Any] = {
            "pairs": self.pairs,
            "links": self.links,
            "max_length": system.max_phrase_length,
            "tagged": system.sentence_tags,
            "scheme": scheme,
        }
        prefix, count = scheme or "plain", self.config.extraction_shards
        shards = [
            Artifact("occurrences", prefix, source=source, shard=shard, shards=count)
            for shard in range(count if count > 1 else 0)
        ]
        pair = self.corpus.other_languages
        if system.annotated_phrases == "smoothed":
            source = source | {"smoothed": True}
        return Artifact("phrase_table", prefix, source=source, extracted=shards, languages=pair)

    @cached_property
    def language_models(self) -> dict[str, Artifact]:
        corpus, order = self.corpus, self.system.lm_order
        models = {}
        for number, name in enumerate(self.system.language_models):
            arguments: dict[str, Any] = {"english": self.english, "order": order}
            if name == "target":
                models[name] = Artifact("language_model", f"target {order}", **arguments)
            elif name not in TRAINED_LMS:
                model = Artifact(
                    "given_language_model", "given", file=File(Path(name).expanduser())
                )
                models[f"file {number + 1}"] = model
            elif corpus.monolingual:
                files = list(map(File, corpus.monolingual.files()))
                arguments["corpus"] = Given(corpus, [corpus.monolingual_identity(), files])
                # Earlier releases took this text as tokenised whenever the training text was.
                arguments["fitted"] = corpus.aligned or None
                arguments["downloads"] = _downloads(corpus, [corpus.monolingual])
                models["monolingual"] = Artifact(
                    "language_model", f"monolingual {order}", **arguments
                )
            elif name == "monolingual":
                remedy = "Set `corpus.monolingual`, or write `monolingual-if-given`."
                raise self._mistake("language_models", "the corpus has no monolingual text", remedy)
        return models

    @cached_property
    def word_classes(self) -> Artifact:
        count, seed = self.system.word_classes, self.config.seed
        return Artifact("word_classes", str(count), english=self.english, count=count, seed=seed)

    @cached_property
    def examples(self) -> dict[str, Any]:
        """What a set of reordering examples depends on."""
        system = self.system
        return {
            "pairs": self.pairs,
            "links": self.links,
            "tagged": system.sentence_tags,
            "selection": system.examples,
            "share": system.example_share,
            "ranking": system.example_ranking if system.example_share < 1 else None,
            "directions": self.directions if system.example_share < 1 else [],
        }

    @cached_property
    def reordering_models(self) -> dict[str, Artifact]:
        models = self.system.reordering_models if self.system.decoder == "btg" else {}
        return {name: self._trained("reordering_model", name) for name in models}

    def orientation(self, model: str, first: "SystemPlan") -> Artifact:
        """One of this system's models, tested on held-out pairs of the `first` row of a table."""
        # Rows can share their merges only if they have the same words.
        plan = self.variant(parser=first.system.parser, casing=first.system.casing)
        return plan._trained("orientation", model, pairs=first.pairs, links=first.links)

    def _trained(self, stage: str, name: str, **arguments: Any) -> Artifact:
        """An artifact of a stage that trains the reordering model of this name."""
        model = self.system.reordering_models[name]
        sets, own = model.features, model.model_dump(exclude={"features"}, exclude_none=True)
        try:
            templates = load_templates(sets)
        except UserError as error:
            where = ["systems", self.name, "reordering_models", name]
            raise ConfigError.at(where, error) from None
        slots = [slot for template in templates for slot in template.slots]
        reads_spans = any(s.attribute and s.attribute.domain == "source span" for s in slots)
        training = {
            "examples": self.variant(**own).examples,
            "feature_sets": [File(Path(each)) if is_python(each) else each for each in sets],
            "scheme": self.system.annotation if reads_spans else None,
            "classes": self.word_classes if reads(templates, TARGET_CLASS) else None,
            "variance": self.system.prior_variance,
            "limit": self.system.max_examples,
            "seed": self.config.seed,
        }
        declared = [watched_files(Path(each)) for each in sets if is_python(each)]
        if any(declared):
            arguments["files"] = [{k: File(path) for k, path in d.items()} for d in declared]
        prefix = " ".join("own" if is_python(each) else each for each in sets)
        return Artifact(stage, prefix, training=training, **arguments)

    @cached_property
    def scorers(self) -> dict[str, Artifact]:
        try:
            return scorer_artifacts(self.system, self.config.seed, self._aligned)
        except UserError as error:
            raise ConfigError.at(["systems", self.name, "scorers"], error) from None

    def _aligned(self, symmetrization: Method) -> dict[str, Artifact]:
        return {"pairs": self.pairs, "links": self.variant(symmetrization=symmetrization).links}

    def order_scores(self, trees: Artifact, source: str) -> dict[str, Artifact] | None:
        """Each scorer's scores of a set, which messages call `source`."""
        return {k: scores_artifact(v, trees, source) for k, v in self.scorers.items()} or None

    @cached_property
    def patterns(self) -> Artifact | None:
        settings = self.system.lattices
        if settings is None:
            return None
        # Systems that are compared at equal weights must have equal patterns too.
        search = dict((self.lender or self).system.search)
        baseline = self.variant(**search).variant(
            lattices=None, distortion_limit=_BASELINE_DISTORTION_LIMIT, dev=None, scorers=[]
        )
        return Artifact(
            "patterns",
            "all",
            pairs=self.pairs,
            links=self.links,
            parts=baseline.parts,
            weights=baseline.weights(run=1),
            settings=type(settings)(**settings.model_dump(include=PATTERN_OPTIONS)),
        )

    def lattices(self, trees: Artifact) -> Artifact:
        prefix, settings = trees.prefix.partition("-")[0], self.system.lattices
        return Artifact("lattices", prefix, trees=trees, patterns=self.patterns, settings=settings)

    @cached_property
    def parts(self) -> dict[str, Any]:
        """The fields of `reorderlab.model.Parts`."""
        parts = {
            "english": self.english,
            "phrase_table": self.phrase_table,
            "language_models": self.language_models,
            "reordering_models": self.reordering_models,
            "search": self.system.search,
        }
        lattices = {"patterns": self.patterns, "lattices": self.system.lattices}
        scorers = {"scorers": self.scorers} if self.scorers else {}
        pair = {"languages": self.corpus.languages} if self.corpus.other_languages else {}
        return parts | (lattices if self.patterns else {}) | scorers | pair

    # Tuning and testing

    @property
    def runs(self) -> range:
        return range(1, self.system.tuning.runs + 1)

    @cached_property
    def features(self) -> set[str]:
        """The names of those that depend on its options."""
        if self.system.decoder == "btg":
            own = features.btg_features(self.reordering_models)
        else:
            own = features.phrase_based_features(self.system.lexicalized_reordering)
        own += map(features.language_model, self.language_models)
        return {
            *(each.name for each in own),
            *(features.scorer(name).name for name in self.scorers),
        }

    def weights(self, run: int) -> Artifact:
        if self.lender:
            if missing := self.features - self.lender.features:
                cause = f"{self.lender.name} has no weight for the feature {min(missing)!r}"
                raise self._mistake("weights_from", cause, "Name another, or set it to null.")
            return self.lender.weights(run)
        return Artifact(
            "weights",
            f"{self.system.decoder} run{run}",
            parts=self.parts,
            text=self.dev_text,
            trees=self.dev_trees,
            settings=self.system.tuning.model_copy(update={"runs": 1}),
            brevity=self.config.metrics.brevity,
            seed=[self.config.seed, run],
            scores=self.order_scores(self.dev_trees, "the dev set"),
        )

    def decoding(self, test: str, run: int) -> dict[str, Any]:
        """What the translation of a test set depends on."""
        return {
            "parts": self.parts,
            "weights": self.weights(run),
            "text": self.test_text(test),
            "trees": self.test_trees(test),
            "scores": self.order_scores(self.test_trees(test), f"the test set {test}"),
        }

    def translation(self, test: str, run: int) -> Artifact:
        prefix, count = f"{self.system.decoder} run{run}", self.config.decoding_shards
        arguments: dict[str, Any] = self.decoding(test, run) | {"explain": run == 1}
        shards = [
            Artifact("translation", prefix, **arguments, shard=shard, shards=count)
            for shard in range(count)
        ]
        return Artifact("joined_translation", prefix, pieces=shards) if count > 1 else shards[0]

    def scores(self, test: str, run: int) -> Artifact:
        return Artifact(
            "scores",
            f"{self.system.decoder} run{run}",
            translation=self.translation(test, run),
            text=self.test_text(test),
            settings=self.config.metrics,
            languages=self.corpus.other_languages,
            downloads=[Artifact("cached_download", "wordnet")]
            * ("meteor" in self.config.metrics.metrics and self.corpus.pair.target.has_wordnet),
        )

    def result(self, test: str, run: int, tau: bool) -> dict[str, Any]:
        """The fields of `report.runs.Run`; `tau` says whether word order is to be measured."""
        return {
            "system": self.name,
            "test": test,
            "run": run,
            "translation": self.translation(test, run),
            "scores": self.scores(test, run),
            "text": self.test_text(test),
            "reference_links": self.reference_links(test) if tau else None,
            "draws": self.dev_text.name if self.system.tuning.resample_dev else None,
            **({"weights_from": self.lender.name} if self.lender else {}),
        }

    @cached_property
    def record(self) -> dict[str, Any]:
        """The fields of `record.RecordedSystem`."""
        return {
            "options": self.system,
            "parser": self.system.parser,
            "segmented": self.corpus.segmented,
            "simplify": self.corpus.simplify,
            "training_text": self.training_text,
            "pairs": self.pairs,
            "dev_trees": self.dev_trees,
            "parts": self.parts,
            "weights": {str(run): self.weights(run) for run in self.runs},
        }

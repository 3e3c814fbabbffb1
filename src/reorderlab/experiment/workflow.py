"""What the Snakefile needs of an experiment. It imports nothing of Snakemake's."""

import logging
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from reorderlab import store
from reorderlab.cli import guarded
from reorderlab.errors import UserError, suggest
from reorderlab.experiment.artifacts import ROOT, Given
from reorderlab.experiment.config import load_experiment
from reorderlab.experiment.models import make
from reorderlab.experiment.plan import Plan
from reorderlab.experiment.validation import read_yaml

log = logging.getLogger(__name__)

T = TypeVar("T")


def _or_exit(work: Callable[[], T]) -> T:
    """Give a user's mistake as one message; Snakemake would wrap it in a traceback."""
    made: list[T] = []
    if code := guarded(lambda: made.append(work())):
        sys.exit(code)
    return made[0]


def _refuse(cause: str, remedy: str) -> None:
    raise UserError(cause, remedy)


class Workflow:
    def __init__(self, config: Mapping[str, Any], files: Sequence[str | Path]) -> None:
        def load() -> Plan:
            for path in files:
                read_yaml(Path(path))  # Snakemake's own reader lets a repeated key pass.
            plan = Plan(load_experiment(config, [Path(path) for path in files]))
            self.artifacts = plan.artifacts
            return plan

        self.plan = _or_exit(load)
        self.config = self.plan.config

    def inputs(self, stage: str) -> Callable[[Any], list[str]]:
        """The input function of a stage's rule."""

        def of(wildcards: Any) -> list[str]:
            return [str(each.path) for each in self.artifacts[ROOT / stage / wildcards.name].inputs]

        return of

    def source(self, result: str) -> Path:
        """The file of an artifact that a file of `results/` is a copy of."""
        if Path(result) not in self.plan.published:
            known = [str(path) for path in self.plan.published]
            _or_exit(partial(_refuse, f"the experiment makes no {result}", suggest(result, known)))
        artifact, name = self.plan.published[Path(result)]
        return artifact.path / name

    @property
    def tuning_runs(self) -> int:
        return max(sum(len(self.plan.systems[name].runs) for name in self.plan.reported_systems), 1)

    def start(self) -> None:
        """Check the corpus, fetch what jobs may have no network to fetch, and write the recipes."""
        _or_exit(self._check)
        _or_exit(self._fetch)
        for artifact in self.artifacts.values():
            artifact.write_recipe()

    def _check(self) -> None:
        from reorderlab.corpus.check import check_corpus

        corpus = self.config.corpus
        identity = make("training_text", "checked", corpus=Given(corpus, [corpus, self.plan.input_hashes]))
        marker = ROOT / "checks" / identity.name
        if not marker.exists():
            for warning in check_corpus(corpus)["warnings"]:
                log.warning("reorderlab: warning: %s", warning)
            with store.atomic(marker) as draft:
                draft.touch()

    def _fetch(self) -> None:
        from reorderlab.evaluate.wordnet import fetch_wordnet
        from reorderlab.syntax.parser import fetch_model

        systems = [self.plan.systems[name].system for name in self.plan.reported_systems]
        for parser in {system.parser for system in systems if system.parser.backend != "trees"}:
            fetch_model(parser)
        if "meteor" in self.config.metrics.metrics:
            fetch_wordnet()

    def show_tables(self) -> None:
        for name in self.plan.experiment.reported:
            print((self.plan.folder / "tables" / f"{name}.md").read_text(encoding="utf-8"))
        print(f"Tables, translations and report.html are in {self.plan.folder}/")

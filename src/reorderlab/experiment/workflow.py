"""What the Snakefile needs of an experiment. It imports nothing of Snakemake's."""

import filecmp
import json
import logging
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from reorderlab import __version__, store
from reorderlab.cli import ERROR, describe, log_to_stderr
from reorderlab.errors import UserError, suggest
from reorderlab.experiment.artifacts import ROOT, Artifact, Given
from reorderlab.experiment.config import load_experiment
from reorderlab.experiment.console import Console
from reorderlab.experiment.lock import claim_folder
from reorderlab.experiment.plan import Plan
from reorderlab.experiment.system_plan import make
from reorderlab.io.atomic import atomic
from reorderlab.io.lines import read_lines, write_lines

log = logging.getLogger(__name__)

RESULTS_FORMAT = 1
"""Raise it when a file of `results/` changes in a way that a program reading it would notice."""
CONFIGFILES = "REORDERLAB_CONFIGFILES"
"""How `reorderlab run` names the configuration files: Snakemake's reader takes only UTF-8."""
_RATE = 100  # jobs a second


@contextmanager
def _or_exit() -> Iterator[None]:
    """Give a user's mistake as one message; Snakemake would wrap it in a traceback."""
    try:
        yield
    except (UserError, OSError) as error:
        print(ERROR + describe(error), file=sys.stderr)
        sys.exit(2)


class Workflow:
    def __init__(self, snakemake: Any) -> None:
        """`snakemake` is the Snakefile's `workflow`."""
        self._snakemake = snakemake
        log_to_stderr()
        logging.getLogger("reorderlab").propagate = False  # The root logger has a handler too.
        # Snakemake's merged `config` would mix one file's corpus into another's.
        files = [*json.loads(os.environ.get(CONFIGFILES, "[]")), *snakemake.configfiles]
        with _or_exit():
            experiment = load_experiment(
                list(map(_nearby, files)), snakemake.config_settings.config
            )
            self.plan, self.config = Plan(experiment), experiment.config
            self.artifacts = self.plan.artifacts
            self._format = self.plan.folder / "format.json"
            self._check_format()
            self._console = Console(snakemake, self._labels())
            if snakemake.is_main_process:
                self._claim = claim_folder()
                self._outdate_stale_results()
                if not snakemake.output_settings.verbose:
                    self._console.attach()

    def inputs(self, stage: str) -> Callable[[Any], list[str]]:
        """The input function of a stage's rule."""

        def of(wildcards: Any) -> list[str]:
            path = ROOT / stage / wildcards.name
            if path in self.artifacts:
                return [str(each.path) for each in self.artifacts[path].inputs]
            with _or_exit():
                if self._snakemake.is_main_process:
                    raise UserError(f"the experiment makes no {path}", "Name a file of results/.")
            # The configuration changed while this cluster job waited; its recipe still holds.
            return []

        return of

    def source(self, result: str) -> Path:
        """The file of an artifact that a file of `results/` is a copy of."""
        with _or_exit():
            if Path(result) not in self.plan.published:
                known = map(str, self.plan.published)
                raise UserError(f"the experiment makes no {result}", suggest(result, known))
        artifact, name = self.plan.published[Path(result)]
        return artifact.path / name

    @property
    def tuning_runs(self) -> int:
        """How many the report still needs; at least 1, since cores are shared among them."""
        systems = (self.plan.systems[name] for name in self.plan.reported_systems)
        weights = {system.weights(run).path for system in systems for run in system.runs}
        return max(sum(not path.exists() for path in weights), 1)

    def start(self) -> None:
        """Check the corpus, fetch what jobs may have no network to fetch, and write the recipes."""
        outputs = (Path(path) for job in self._snakemake.dag.needrun_jobs() for path in job.output)
        pending = [self.artifacts[path] for path in outputs if path in self.artifacts]
        with _or_exit():
            self._check_corpus()
            _fetch(pending)
            for artifact in pending:
                artifact.write_recipe()
            with atomic(self._format) as draft:
                store.write_json(draft, {"format": RESULTS_FORMAT, "reorderlab": __version__})
        self._lift_rate_limit()
        self._console.begin(len(pending))

    def _lift_rate_limit(self) -> None:
        """Snakemake's limit wakes the scheduler each second, once for every job that has run.

        After a few hundred jobs that takes a core, and local jobs never near the default limit.
        """
        scheduler = self._snakemake.scheduler
        limit = getattr(scheduler, "job_rate_limiter", None)
        if self._snakemake.local_exec and limit and limit.max_jobs >= _RATE * limit.timespan:
            scheduler.job_rate_limiter = None

    def succeed(self) -> None:
        """Print the tables that were asked for."""
        asked = self._snakemake.dag_settings
        if asked.until or asked.omit_from:
            return
        targets = sorted(map(Path, set(asked.targets) - {"all"})) or self.plan.targets()
        for table in (path for path in targets if path.suffix == ".md"):
            write_lines(None, ["", *read_lines(table)])
        print(f"\nThe results are in {self.plan.folder}/", flush=True)

    def fail(self) -> None:
        self._console.say("The run stopped. What is finished is kept: the same command resumes it.")
        sys.exit(self._console.exit_code or 1)

    def _outdate_stale_results(self) -> None:
        """After a return to an earlier setting, a stale result is newer than its artifact.

        Snakemake notices only while it has its own records, so such a copy is made to look old.
        """
        for copy, (artifact, name) in self.plan.published.items():
            source = artifact.path / name
            if copy.exists() and source.exists() and not _same(source, copy):
                for path in [copy, *copy.glob("*")]:
                    os.utime(path, (1, 1))  # Snakemake takes a time of 0 for none.

    def _check_format(self) -> None:
        if self._format.exists() and store.read_json(self._format)["format"] > RESULTS_FORMAT:
            remedy = "Upgrade reorderlab, or give the experiment another `name`."
            raise UserError("a newer reorderlab wrote these results", remedy, path=self.plan.folder)

    def _check_corpus(self) -> None:
        from reorderlab.corpus.check import check_corpus

        corpus = self.config.corpus
        identity = Given(corpus, [corpus, self.plan.input_hashes])
        report = ROOT / "checks" / f"{make('training_text', 'corpus', corpus=identity).name}.txt"
        if not report.exists():
            log.info("Checking the corpus")
            write_lines(report, check_corpus(corpus)["warnings"])
        for warning in read_lines(report):
            log.warning("%s", warning)

    def _labels(self) -> dict[Path, str]:
        """What to call each job. Hashes mean nothing to a reader, so systems lend their names."""
        subjects: dict[Path, str] = {}
        for path, (artifact, _) in self.plan.published.items():
            match path.relative_to(self.plan.folder).parts:
                case "systems", system, _:
                    rest = path.stem.removeprefix("weights.").replace(".run", " run")
                    subjects.setdefault(artifact.path, f"{system} {rest}")
        labels = {}
        for path, artifact in self.artifacts.items():
            arguments = artifact.arguments
            about = arguments["translation"].path if artifact.stage == "scores" else path
            subject = subjects.get(about, artifact.name.rpartition("-")[0])
            if arguments.get("shards", 1) != 1 and "shard" in arguments:
                subject += f" {arguments['shard'] + 1} of {arguments['shards']}"
            labels[path] = f"{artifact.stage} [{subject}]"
        return labels


def _same(source: Path, copy: Path) -> bool:
    if source.is_dir():
        return all(_same(path, copy / path.name) for path in source.iterdir())
    return copy.is_file() and filecmp.cmp(source, copy, shallow=False)


def _nearby(file: str | Path) -> Path:
    """Snakemake makes paths absolute; messages are shorter without."""
    path = Path(file)
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _fetch(pending: Sequence[Artifact]) -> None:
    from reorderlab.evaluate.wordnet import fetch_wordnet
    from reorderlab.syntax.parser import fetch_model

    parsers = {each.arguments["parser"].value for each in pending if each.stage == "trees"}
    for parser in parsers:
        if parser.backend != "trees":
            fetch_model(parser)
    scored = (each.arguments["settings"] for each in pending if each.stage == "scores")
    if any("meteor" in settings.metrics for settings in scored):
        fetch_wordnet()

"""What the rules ask of an experiment. It imports nothing of Snakemake's."""

import json
import logging
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import ROOT, Artifact, Recipe, leaves
from reorderlab.experiment.config import load_experiment
from reorderlab.experiment.console import DISK_FULL, Console, is_disk_full, labels
from reorderlab.experiment.contents import Contents
from reorderlab.experiment.deployment import deployment_variables
from reorderlab.experiment.lock import Presence
from reorderlab.experiment.plan import Plan
from reorderlab.experiment.record import ABOUT, Record
from reorderlab.experiment.results import Results
from reorderlab.experiment.stages import PUBLISHING
from reorderlab.io.atomic import discard
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.messages import complain, log_to_stderr

log = logging.getLogger(__name__)

CONFIGFILES = "REORDERLAB_CONFIGFILES"
"""How `reorderlab run` names the configuration files: Snakemake's reader takes only UTF-8."""
OWN_FILES = str(ROOT / ".own-files")
"""The output of the checkpoint that waits for a user's rules."""
NO_JOB = "no job/is needed"
"""An input that cannot be had. Snakemake then takes the output as it is, or asks another rule."""
_RATE = 100  # jobs a second


class Lab:
    def __init__(self, workflow: Any, wait: Callable[[], object]) -> None:
        """`workflow` is Snakemake's, and `wait` raises until the checkpoint has run."""
        self._workflow, self._wait, self._started = workflow, wait, False
        self._tidied_for: Path | None = None
        self._waiting: set[Path] = set()
        os.environ.update(deployment_variables())
        log_to_stderr()
        logging.getLogger("reorderlab").propagate = False  # The root logger has a handler too.
        self._console = Console(workflow)
        # Snakemake's merged `config` would mix one file's corpus into another's.
        files = [*json.loads(os.environ.get(CONFIGFILES, "[]")), *workflow.configfiles]
        with self._or_exit():
            if is_disk_full():
                raise UserError(DISK_FULL)
            self.experiment = load_experiment(
                list(map(Path, files)), workflow.config_settings.config
            )
        self.config, self.folder = self.experiment.config, self.experiment.folder
        self._contents = Contents(self.experiment)
        self.targets = list(map(str, self._contents.targets))

    @contextmanager
    def _or_exit(self) -> Iterator[None]:
        """Give a user's mistake as one message; Snakemake would wrap it in a traceback."""
        try:
            yield
        except (UserError, OSError) as error:
            self._console.exit_code = complain(error)
            sys.exit(self._console.exit_code)

    # Planning waits until every rule is known, since a user's may make a file that enters a name.

    @cached_property
    def made_by_rules(self) -> list[str]:
        makers = {str(path): self._users_rules_for(path) for path in self.experiment.own_files()}
        with self._or_exit():
            for path, rule in ((path, rule) for path, rules in makers.items() for rule in rules):
                if any(str(read).startswith(f"{self.folder}/") for read in rule.input):
                    cause = f"rule {rule.name} makes it from this experiment's results"
                    raise UserError(cause, "Make those under another `name`.", path=path)
        return [path for path, rules in makers.items() if rules]

    def _users_rules_for(self, path: Path) -> list[Any]:
        rules = (rule for rule in self._workflow.rules if rule.name not in PUBLISHING)
        return [rule for rule in rules if rule.is_producer(str(path))]

    @cached_property
    def _presence(self) -> Presence:
        presence = Presence()
        if presence.inherits and self._is_running:
            # This is `--unlock`, after which Snakemake does not expect to go on.
            self._workflow.persistence.cleanup_locks()
            (self._workflow.persistence.path / "locks").mkdir(exist_ok=True)
        return presence

    @cached_property
    def _planned(self) -> tuple[Plan, Results]:
        _ = self._presence
        if self.made_by_rules:
            if not all(map(os.path.exists, [OWN_FILES, *self.made_by_rules])):
                self._force(OWN_FILES)
            self._wait()
        with self._or_exit():
            plan = Plan(self.experiment)
            results = Results(self.folder, Record.of(plan))
        if not results.is_tidy:
            self._force(self.folder / ABOUT)
        self._console.labels = labels(plan)
        return plan, results

    @cached_property
    def _artifacts(self) -> dict[str, Artifact]:
        return {artifact.name: artifact for artifact in self._planned[0].artifacts.values()}

    @cached_property
    def redone(self) -> set[Path]:
        """The artifacts that --forcerun or --forceall names, and those made from them."""
        asked = self._workflow.dag_settings
        if not (self._workflow.is_main_process and (asked.forcerun or asked.forceall)):
            return set()
        plan, names = self._planned[0], set(map(str, asked.forcerun))
        return plan.downstream(
            {p for p, a in plan.artifacts.items() if asked.forceall or {a.stage, str(p)} & names}
        )

    @cached_property
    def _asked(self) -> set[Path]:
        """The files named as targets. A test set's source stands for its reference too."""
        files = self._workflow.dag.targetfiles
        return {Path(file.replace(".reference1.txt", ".source.txt")) for file in files}

    @property
    def _is_running(self) -> bool:
        """As opposed to drawing the graph or the like, which shows finished jobs too."""
        return bool(self._workflow.is_main_process and self._workflow.execution_settings)

    def _force(self, output: Path | str) -> None:
        """As `--force` does."""
        self._workflow.dag.forcefiles.add(str(output))

    # What rules read

    def recipe(self, name: str) -> Recipe:
        """That of the artifact of this name."""
        if not self._workflow.is_main_process:
            # The configuration may have changed while this cluster job waited.
            return Recipe.read(next(ROOT.glob(f"*/{name}.json")))
        with self._or_exit():
            if (artifact := self._artifacts.get(name)) is None:
                raise UserError(f"the experiment makes no {name}", "Name a file of results/.")
            if self._started:
                artifact.recipe.write(artifact.path)
        return artifact.recipe

    def is_final(self, artifact: Path) -> bool:
        """It is made, and its name vouches for it: neither its age nor its rule can outdate it."""
        return artifact.exists() and artifact not in self.redone and artifact not in self._asked

    def inputs(self, name: str, key: str) -> str | list[str]:
        """The artifact that is this argument, or those inside it."""
        recipe = self.recipe(name)
        if self._is_running and self.is_final(ROOT / recipe.stage / name):
            return NO_JOB
        if key == "downloads":
            for download in filter(Path.exists, map(Path, recipe.downloads)):
                if not Path(*read_lines(download / "location.txt")).exists():
                    self.redone.add(download)
                    self._force(download)
            return recipe.downloads
        if isinstance(value := recipe.argument(key), str):
            return value
        known = set(recipe.inputs)
        return list(dict.fromkeys(each for each in leaves(value) if each in known))

    @property
    def results(self) -> Results:
        return self._planned[1]

    @property
    def checks(self) -> list[str]:
        return [str(check.path) for check in self._planned[0].checks]

    def source(self, file: str) -> Path:
        """The file of an artifact that a file of the results is a copy of."""
        copy = self.folder / file
        if copy not in self._contents.offered and self._users_rules_for(copy):
            return Path(NO_JOB)
        if self.made_by_rules and "_planned" not in vars(self):
            self._waiting.add(copy)  # Snakemake cannot drop a job that waited for the checkpoint.
        plan, results = self._planned
        if copy not in plan.published:
            with self._or_exit():
                raise plan.refusal(copy)
        artifact, name = plan.published[copy]
        # Tidying needs one copy to depend on it. The other current ones need not be made again.
        if self._is_running and not results.is_tidy:
            self._tidied_for = self._tidied_for or copy
            needed = copy == self._tidied_for or copy in self._asked or copy in self._waiting
            if self._is_current(copy) and not needed:
                return Path(NO_JOB)
        return artifact.path / name

    def companions(self, file: str) -> tuple[list[str], bool]:
        """A table's translations and weights, and whether the table can do without them."""
        plan, copy = self._planned[0], self.folder / file
        if copy.parent.name != "tables" or copy not in plan.published:
            return [], True
        files = plan.contents.trial_files(plan.contents.trials([copy.stem]))
        return [str(each) for each in files if each.parts[2] == "systems"], self._is_current(copy)

    def _is_current(self, copy: Path) -> bool:
        plan, results = self._planned
        made = copy in plan.published and plan.published[copy][0].path not in self.redone
        return made and copy.exists() and copy not in results.stale

    def follows_tidying(self, file: str) -> bool:
        """Whether it is copied anew after that. If it is current, that is never worth training."""
        if not (self.folder / file).exists():
            return True  # Snakemake overlooks a missing target if an `ancient` input is remade.
        spared = self._is_current(self.folder / file) and not self.source(file).exists()
        return not (self.results.is_tidy or spared)

    @cached_property
    def decoding_threads(self) -> int:
        """Whole jobs side by side waste less than threads, so these take only the cores left."""
        cores: int = self._workflow.resource_settings.cores or 1
        if not self._workflow.is_main_process:
            return cores
        plan = self._planned[0]
        systems = (plan.systems[name] for name in plan.contents.systems)
        weights = {system.weights(run).path for system in systems for run in system.runs}
        return max(1, cores // max(1, sum(not path.exists() for path in weights)))

    # The handlers

    def start(self) -> None:
        self._started = True
        self._presence.sign()
        if "_planned" in vars(self):
            plan, jobs = self._planned[0], self._workflow.dag.needrun_jobs()
            pending = {Path(*job.output[:1]) for job in jobs} & plan.artifacts.keys()
            for artifact in pending:
                self.recipe(artifact.name)
            # What follows from a forced job is void, even if this run ends before it or skips it.
            void = plan.downstream(pending & self.redone)
            for path in [*void, *(c for c, (a, _) in plan.published.items() if a.path in void)]:
                discard(path)
            for check in filter(Path.exists, map(Path, self.checks)):
                for warning in read_lines(check / "warnings.txt"):
                    log.warning("%s", warning)
        # Snakemake's limit wakes the scheduler each second, once for every job that has run. After
        # a few hundred jobs that takes a core, and local jobs never come near the limit.
        limit = getattr(self._workflow.scheduler, "job_rate_limiter", None)
        if self._workflow.local_exec and limit and limit.max_jobs >= _RATE * limit.timespan:
            self._workflow.scheduler.job_rate_limiter = None
        self._console.begin()

    def succeed(self) -> None:
        """Print the tables that were asked for."""
        asked = self._workflow.dag_settings
        if asked.until or asked.omit_from:
            return
        files = sorted(set(asked.targets) - {"all", "results"}) or self.targets
        for table in (path for path in map(Path, files) if path.suffix == ".md" and path.exists()):
            write_lines(None, ["", *read_lines(table)])
        print(f"\nThe results are in {self.folder}/", flush=True)

    def fail(self) -> None:
        self._console.say("The run stopped. What is finished is kept: the same command resumes it.")
        sys.exit(self._console.exit_code or 1)

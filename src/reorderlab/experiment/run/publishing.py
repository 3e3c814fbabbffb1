"""The jobs that write into `results/`: one records and tidies it, and one copies each file."""

import re
from collections import defaultdict
from functools import cache, cached_property
from pathlib import Path

from snakemake.io import ancient

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import ROOT, closure
from reorderlab.experiment.config import RESULTS
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.contents import SUMMARIES
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.record import ABOUT, Record
from reorderlab.experiment.results import ResultsFolder
from reorderlab.experiment.run.jobs import Jobs
from reorderlab.experiment.run.lab import Lab
from reorderlab.io.atomic import atomic


class Publishing:
    """Paths lack a module's prefix, as Snakemake expects of what input functions return."""

    def __init__(self, lab: Lab, jobs: Jobs) -> None:
        self._lab, self._jobs = lab, jobs
        self.folder = RESULTS / lab.config.name
        self.orders = lab.prefix / ROOT / ".planned" / f"{lab.config.name}.json"
        """What the job that records is to do."""
        self.configfiles = list(map(str, lab.experiment.given))
        self.pattern = pattern_of(lab.offered - {"plots"})
        """Matches our files, so that any other is left to a user's rules."""

    @cached_property
    def _results(self) -> ResultsFolder:
        with self._lab.or_exit():
            return ResultsFolder(self._lab.experiment.folder)

    @cached_property
    def _is_tidy(self) -> bool:
        """If it is not, the job that records is set to run."""
        with self._lab.or_exit():
            record = Record.of(self._lab.plan)
            sources = {name: Path(each.source) for name, each in self._results.receipts.items()}
            spoilt = {name for name in sources if self._jobs.is_spoilt(sources[name].parent)}
            stale = sorted({*filter(self._must_go, self._results.stale(record)), *spoilt})
            if self._lab.snakemake.is_writing:
                with atomic(self.orders) as draft:
                    store.write_json(
                        draft, {"record": record.model_dump(mode="json"), "stale": stale}
                    )
        if stale or not self._results.is_recorded(record):
            self._lab.snakemake.force(self._lab.experiment.folder / ABOUT)
            return False
        return True

    def _must_go(self, name: str) -> bool:
        """A result of other --configfiles stays while they make it, and these do not disagree."""
        receipt, ours = self._results.receipts[name], self._lab.plan.published
        if receipt.configfiles == self.configfiles or (name in ours and name not in SUMMARIES):
            return True
        other = _plan_of(*receipt.configfiles)
        if not other or other.config.name != self._lab.config.name or name not in other.published:
            return True
        artifact, file = other.published[name]
        shared = other.published.keys() & ours.keys() - set(SUMMARIES)
        theirs = {each: other.published[each][0].path for each in shared}
        disputed = {path for each, path in theirs.items() if path != ours[each][0].path}
        is_true = self._results.holds(name, artifact.path / file)
        return not is_true or not disputed.isdisjoint(closure([artifact]))

    def source(self, name: str) -> Path:
        """The file of an artifact that a result is a copy of."""
        plan = self._lab.plan
        if name not in plan.published:
            with self._lab.or_exit():
                raise plan.refusal(name)
        artifact, file = plan.published[name]
        return artifact.path / file

    def arguments(self, name: str) -> list[str]:
        """Those of the script that copies this result."""
        return [str(self._lab.experiment.folder), name, str(self.source(name)), *self.configfiles]

    def _is_current(self, name: str) -> bool:
        source = self.source(name)
        return self._results.holds(name, source) and self._jobs.can_stay(source.parent)

    def _as_input(self, name: str) -> str:
        copy = self.folder / name
        return self._jobs.settled(copy) if self._is_current(name) else str(copy)

    # The rules' inputs

    def everything(self) -> list[str]:
        copies = map(self._as_input, self._lab.plan.contents.targets)
        return [*copies, self._record()]

    def checks(self) -> list[str]:
        _ = self._is_tidy
        return [self._jobs.as_input(check.path) for check in self._lab.plan.checks]

    def artifact(self, name: str) -> str:
        artifact = self.source(name).parent
        if self._is_spared(name):
            timeless: str = ancient(str(artifact))
            return timeless
        if not self._is_current(name) and (self._lab.experiment.folder / name).exists():
            self._lab.snakemake.force(self._lab.experiment.folder / name)
        return self._jobs.as_input(artifact)

    def record(self, name: str) -> str:
        # Snakemake overlooks a missing file whose `ancient` input is made again, so few are.
        return ancient(self._record()) if self._is_spared(name) else self._record()

    def companions(self, name: str) -> list[str]:
        """A table comes with its translations and weights, and a source with its references."""
        contents, copy = self._lab.plan.contents, Path(name)
        names = []
        if copy.parts[0] == "tables":
            files = contents.trial_files(contents.trials([copy.stem]))
            names = [each for each in files if each.startswith("systems/")]
        elif copy.parts[0] == "tests" and name.endswith(".source.txt"):
            names = [name.removesuffix("source.txt") + "reference1.txt"]
        inputs = list(map(self._as_input, names))
        return ancient(inputs) if self._is_current(name) else inputs

    def _record(self) -> str:
        about = self.folder / ABOUT
        return self._jobs.settled(about) if self._is_tidy else str(about)

    def _is_spared(self, name: str) -> bool:
        """A current result is not worth making its deleted artifact again."""
        artifact = self._lab.prefix / self.source(name).parent
        return self._is_current(name) and not artifact.exists()


def pattern_of(names: set[str]) -> str:
    """Folders with the same files share one list of them, which is far quicker to compile."""
    files, folders = defaultdict(list), defaultdict(list)
    for name in sorted(names):
        if not set(name) & set("{}"):  # Snakemake would take braces for wildcards.
            folder, slash, file = name.rpartition("/")
            files[re.escape(folder + slash)].append(re.escape(file))
    for folder, inside in files.items():
        folders["|".join(inside)].append(folder)
    return "|".join(f"(?:{'|'.join(alike)})(?:{inside})" for inside, alike in folders.items())


@cache
def _plan_of(*configfiles: str) -> Plan | None:
    try:
        plan = Plan(load_experiment(list(map(Path, configfiles))))
        return plan if plan.published else None
    except (UserError, OSError):
        return None

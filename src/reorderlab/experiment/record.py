"""`results/<name>/parts.json`: the artifacts that an experiment's results are made of.

Whatever opens results reads this, and so does not depend on how artifacts are named today.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Self

from reorderlab import __version__, store
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import UserFile, as_json, digest, reachable
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.io.atomic import atomic
from reorderlab.io.privacy import without_home
from reorderlab.model import Parts
from reorderlab.settings import Settings, UserPath
from reorderlab.syntax.settings import ParserSettings

FORMAT = 1
"""Raise it when a file of `results/` changes in a way that a program reading it would notice."""
RECORD, ABOUT = "parts.json", "format.json"


class RecordedSystem(Settings):
    options: dict[str, Any] = {}
    """Those that differ from their defaults."""
    parser: ParserSettings
    segmented: bool
    simplify: bool
    training_text: Path
    pairs: Path
    dev_trees: Path
    parts: Parts
    weights: dict[int, Path]
    """By run."""

    def needs(self, run: int) -> list[Path]:
        """The artifacts that an export of this run is made of."""
        return [*self.parts.folders(), self.weights[run]]


class Record(Settings):
    files: dict[str, Path]
    """For each file that the folder can hold, the file of an artifact that it is a copy of."""
    report: list[str]
    """Those that a run makes unless it is asked for others."""
    systems: dict[str, RecordedSystem]
    artifacts: dict[Path, list[Path]]
    """Each with those that it is made from."""
    checks: list[Path] = []
    inputs: dict[UserPath, str] = {}
    """The digest of each of the user's files."""
    configfiles: list[UserPath] = []
    configuration: str | None = None
    """The digest of the settings; None if the record had to be recovered."""
    reorderlab: str = __version__

    @classmethod
    def of(cls, plan: Plan) -> Self:
        folder, artifacts = plan.experiment.folder, sorted(plan.artifacts.items())
        stored = cls.read(folder)
        for name, error in plan.unplanned.items():
            # A table that was made on request is not given up for a mistake that may be passing.
            for path in folder.glob(f"tables/{name}.*"):
                if stored and f"tables/{path.name}" in stored.files.keys() - set(stored.report):
                    remedy = f"{error.remedy} If you have done with it, delete {path}.".strip()
                    raise UserError(error.cause, remedy, path=error.path, line=error.line)
        tuned = (
            copy.parent.name
            for copy in map(Path, plan.published)
            if copy.name == "weights.run1.json"
        )
        systems = map(plan.systems.__getitem__, tuned)
        return cls(
            files={name: artifact.path / file for name, (artifact, file) in plan.published.items()},
            report=plan.contents.targets,
            systems={system.name: without_home(as_json(system.record)) for system in systems},
            artifacts={path: [e.path for e in (*a.inputs, *a.downloads)] for path, a in artifacts},
            checks=[check.path for check in plan.checks],
            inputs={Path(path): hashed for _, a in artifacts for path, hashed in a.files.items()},
            configfiles=plan.experiment.given,
            configuration=_configuration(plan.experiment),
        )

    @classmethod
    def read(cls, folder: Path) -> Self | None:
        about, path = folder / ABOUT, folder / RECORD
        try:
            if about.exists() and store.read_json(about)["format"] > FORMAT:
                remedy = "Upgrade reorderlab, or give the experiment another `name`."
                raise UserError("a newer reorderlab wrote these results", remedy, path=folder)
            return cls.model_validate_json(path.read_bytes()) if path.exists() else None
        except (ValueError, KeyError, TypeError):
            cause = f"{ABOUT} or {RECORD} is damaged"
            raise UserError(cause, "Delete both, and run again.", path=folder) from None

    def write(self, folder: Path) -> None:
        about = {"format": FORMAT, "reorderlab": __version__, "record": RECORD}
        record = without_home(self.model_dump(mode="json"))
        for name, value in {RECORD: record, ABOUT: about}.items():
            with atomic(folder / name) as draft:
                store.write_json(draft, value)

    def made_from(self, artifacts: Iterable[Path]) -> set[Path]:
        """These artifacts, and all that they need."""
        return reachable(artifacts, lambda artifact: self.artifacts.get(artifact, []))

    def needs(self, folder: Path) -> set[Path]:
        """The artifacts of the report, and of whatever else was made on request."""
        files = [*self.report, *(name for name in self.files if (folder / name).exists())]
        return self.made_from([*self.checks, *(self.files[name].parent for name in files)])

    @property
    def knows_configuration(self) -> bool:
        """Another release has other defaults and labels, so its digest says nothing of edits."""
        return self.configuration is not None and self.reorderlab == __version__

    def changes(self, experiment: ExperimentSettings) -> list[str]:
        """What has been edited since this was written. A file that is gone is no edit."""
        present = (path for path in self.inputs if path.exists())
        edited = [str(path) for path in present if UserFile(path).digest != self.inputs[path]]
        same = not self.knows_configuration or self.configuration == _configuration(experiment)
        return edited if same else ["the configuration", *edited]

    def doubt(self, experiment: ExperimentSettings) -> str | None:
        """Why the results may not be the experiment's as it now is."""
        if changes := self.changes(experiment):
            return f"{changes[0]} has changed since the last run"
        if self.files and not self.knows_configuration:
            return "another release made the results, perhaps from another configuration"
        return None


def _configuration(experiment: ExperimentSettings) -> str:
    deciding_nothing = {"memory_mb", "user"}
    return digest(
        experiment.config.model_dump_json(exclude_defaults=True, exclude=deciding_nothing)
    )

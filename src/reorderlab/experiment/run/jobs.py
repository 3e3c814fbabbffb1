"""The jobs that make artifacts: their recipes and inputs, and which artifacts need no job."""

import logging
from functools import cached_property
from pathlib import Path
from typing import Any

from snakemake.io import ancient
from snakemake.ioflags import before_update

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import ROOT, Recipe, closure, leaves
from reorderlab.experiment.lock import presence
from reorderlab.experiment.run.lab import Lab
from reorderlab.experiment.seal import is_damaged, is_sealed, is_void, void
from reorderlab.io.lines import read_lines

log = logging.getLogger(__name__)


class Jobs:
    """Paths lack a module's prefix, as Snakemake expects of what input functions return."""

    def __init__(self, lab: Lab) -> None:
        self._lab, self._snakemake = lab, lab.snakemake
        self._final: dict[Path, bool] = {}
        self._recipes: dict[Path, Recipe] = {}

    def recipe(self, wildcards: Any) -> Recipe:
        path = ROOT / wildcards.stage / wildcards.name
        if path not in self._recipes:
            self._recipes[path] = self._prepare(path)
        return self._recipes[path]

    def _prepare(self, path: Path) -> Recipe:
        """Snakemake has found that it wants this artifact."""
        if not self._snakemake.is_main_process:
            # The configuration may have changed while this cluster job waited.
            return Recipe.read(self._lab.prefix / path)
        with self._lab.or_exit():
            if (artifact := self._lab.plan.artifacts.get(path)) is None:
                raise UserError(f"the experiment makes no {path}", "Name a file of results/.")
            if self._snakemake.is_writing:
                artifact.recipe.write(self._lab.prefix / path)
                if path in self._forced:
                    self._void(path)
        if not self.is_final(path) and (self._lab.prefix / path).exists():
            self._snakemake.force(self._lab.prefix / path)
        return artifact.recipe

    def inputs(self, wildcards: Any, key: str) -> list[str]:
        """The artifacts in one argument of a job's recipe, or its `downloads`."""
        recipe = self.recipe(wildcards)
        if key == "downloads":
            return [self.as_input(Path(path)) for path in recipe.downloads]
        known = set(recipe.inputs)
        paths = dict.fromkeys(each for each in leaves(recipe.argument(key)) if each in known)
        return [self.as_input(Path(path)) for path in paths]

    def as_input(self, artifact: Path) -> str:
        return self.settled(artifact) if self.is_final(artifact) else str(artifact)

    def settled(self, path: Path) -> str:
        """An input that is taken as it is: its age does not count, and it gets no job."""
        flagged = before_update(str(path)) if self._snakemake.is_scheduling else str(path)
        timeless: str = ancient(flagged)
        return timeless

    def is_final(self, artifact: Path) -> bool:
        """It is made and sound, and its name vouches for the rest."""
        if not self._snakemake.is_main_process:
            return False
        if artifact not in self._final:
            self._final[artifact] = artifact not in self.redone and self._is_sound(artifact)
        return self._final[artifact]

    def can_stay(self, artifact: Path) -> bool:
        """It is not to be made again, though it may have been deleted."""
        is_deleted = not (self._lab.prefix / artifact).exists()
        return artifact not in self.redone and (is_deleted or self.is_final(artifact))

    def _is_sound(self, artifact: Path) -> bool:
        folder = self._lab.prefix / artifact
        if is_void(folder):
            return False
        if is_damaged(folder):
            log.warning("%s is damaged, and is to be made again", folder)
            return False
        if is_sealed(folder) and artifact.parent.name == "cached_download":
            return Path(*read_lines(folder / "location.txt")).exists()
        return is_sealed(folder)

    @cached_property
    def _forced(self) -> set[Path]:
        prefix = self._lab.prefix
        return {p for p in self._lab.plan.artifacts if self._snakemake.is_forced(prefix / p)}

    @cached_property
    def redone(self) -> set[Path]:
        """The artifacts that --forcerun or --forceall names, and those made from them."""
        return self._lab.plan.downstream(self._forced)

    def _void(self, forced: Path) -> None:
        """What was made from a forced job is void from now, since this run may not get to it."""
        if presence().shared:
            raise UserError("a run is going on in this folder", "Wait for it to end.")
        for path in self._lab.plan.downstream({forced}):
            if (self._lab.prefix / path).exists():
                void(self._lab.prefix / path)

    def is_spoilt(self, artifact: Path) -> bool:
        """It follows from a job that this run forces, or that an earlier one did."""
        return artifact in self.redone or is_void(self._lab.prefix / artifact)

    def priority(self, wildcards: Any) -> int:
        """The headline table comes first."""
        is_early = (
            self._snakemake.is_main_process
            and ROOT / wildcards.stage / wildcards.name in self._early
        )
        return 1 if is_early else 0

    @cached_property
    def _early(self) -> set[Path]:
        plan = self._lab.plan
        return set(closure(plan.tables[name] for name in plan.experiment.headline))

    def label(self, wildcards: Any) -> str:
        """What to call a job. Hashes mean nothing to a reader, so systems lend their names."""
        if not self._snakemake.is_main_process:
            return f"{wildcards.stage} [{wildcards.name}]"
        artifact = self._lab.plan.artifacts[ROOT / wildcards.stage / wildcards.name]
        arguments = artifact.arguments
        subject = self._subjects.get(arguments.get("translation", artifact).path, artifact.prefix)
        if "shard" in arguments and arguments["shards"] > 1:
            subject += f" {arguments['shard'] + 1} of {arguments['shards']}"
        return f"{artifact.stage} [{subject}]"

    @cached_property
    def _subjects(self) -> dict[Path, str]:
        subjects: dict[Path, str] = {}
        for name, (artifact, _) in self._lab.plan.published.items():
            if (copy := Path(name)).parts[0] == "systems":
                rest = copy.stem.removeprefix("weights.").replace(".run", " run")
                subjects.setdefault(artifact.path, f"{copy.parent.name} {rest}")
        return subjects

    @cached_property
    def decoding_threads(self) -> int:
        """Whole jobs side by side waste less than threads, so these take only the cores left."""
        if not self._snakemake.is_main_process:
            return self._snakemake.cores
        plan = self._lab.plan
        systems = (plan.systems[name] for name in plan.contents.systems)
        weights = {system.weights(run).path for system in systems for run in system.runs}
        untuned = sum(not (self._lab.prefix / path).exists() for path in weights)
        return max(1, self._snakemake.cores // max(1, untuned))

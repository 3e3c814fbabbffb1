"""Running a script of `workflow/scripts/`: its arguments, and a folder made whole."""

import faulthandler
import fcntl
import inspect
import logging
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Annotated, Any, NoReturn, TypeVar

from pydantic import GetPydanticSchema, validate_call
from pydantic_core.core_schema import no_info_plain_validator_function
from threadpoolctl import threadpool_limits

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import NAME, ROOT, Recipe, UserFile
from reorderlab.experiment.seal import seal
from reorderlab.experiment.stages import version_of
from reorderlab.io.atomic import atomic, remove
from reorderlab.io.python_files import REFUSING_UNWATCHED
from reorderlab.messages import guarded

log = logging.getLogger("reorderlab")


def _opening(kind: Any, _: object) -> Any:
    return no_info_plain_validator_function(lambda folder: store.load(Path(folder), kind))


T = TypeVar("T")
Stored = Annotated[T, GetPydanticSchema(_opening)]
"""A script's argument that is an artifact, opened: `Stored[Treebank]`, in place of its `Path`."""


@dataclass(frozen=True)
class Job:
    artifact: Path
    out: Path
    """An empty folder, which becomes the artifact if the job succeeds."""
    threads: int = 1
    memory_mb: int = 2000

    @property
    def scratch(self) -> Path:
        """A folder that survives an interruption, and is removed on success."""
        return self.artifact.with_name(f".{self.artifact.name}.scratch")

    def note(self, statistics: Mapping[str, object]) -> None:
        """Keep a model's figures, for the tables that describe it."""
        store.write_json(self.out / store.STATISTICS, statistics)


def run(function: Callable[..., object]) -> NoReturn:
    """Be the program `SCRIPT ARTIFACT [THREADS [MEMORY_MB]]`.

    It calls the script's function with the arguments of the artifact's recipe, as the types that
    the function declares, and with the `job` if it takes that. An argument that it does not take is
    an error. Whatever it returns is stored.
    """
    artifact, limits = Path(sys.argv[1]), list(map(int, sys.argv[2:]))
    faulthandler.enable()
    threadpool_limits(1)  # NumPy's own threads would change its sums.
    REFUSING_UNWATCHED.set(True)
    log.propagate = False  # Libraries that configure the root logger would double each line.
    sys.exit(guarded(lambda: _make(artifact, limits, validate_call(function))))


def _make(artifact: Path, limits: list[int], function: Callable[..., object]) -> None:
    recipe = Recipe.read(artifact)
    if recipe.version != version_of(recipe.stage):
        remedy = "Run again; with conda, run --conda-cleanup-envs first."
        raise UserError("another version of reorderlab planned this job", remedy)
    given = {name: value for name, value in recipe.arguments.items() if value is not None}
    with artifact.with_suffix(".json").open("r+") as lock:
        if _waited_for_twin(lock) and artifact.exists():
            return
        for abandoned in artifact.parent.glob(f".[0-9]*.{artifact.name}"):
            remove(abandoned)
        with atomic(artifact) as out, unchanged(recipe.files):
            out.mkdir()
            job = Job(artifact, out, *limits)
            if "job" in inspect.signature(function).parameters:
                given["job"] = job
            if (made := function(**_under(artifact.parents[2], given))) is not None:
                store.save(out, made)
            seal(out)
        remove(job.scratch)


def _under(prefix: Path, value: Any) -> Any:
    """Arguments whose artifacts are in the folder that a Snakemake module has as its `prefix`."""
    if isinstance(value, dict):
        return {key: _under(prefix, each) for key, each in value.items()}
    if isinstance(value, list):
        return [_under(prefix, each) for each in value]
    is_artifact = isinstance(value, str) and re.fullmatch(rf"{ROOT}/\w+/{NAME}", value)
    return str(prefix / value) if is_artifact else value


def _waited_for_twin(lock: IO[str]) -> bool:
    """A job can outlive a workflow that was killed, and still be making the same artifact."""
    with suppress(OSError):  # Some network file systems have no locks.
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            log.info("Waiting for the same job of an earlier run")
            fcntl.flock(lock, fcntl.LOCK_EX)
            return True
    return False


@contextmanager
def unchanged(digests: dict[str, str]) -> Iterator[None]:
    """Refuse a user's file that is not what the artifact was named after, before or meanwhile."""
    files = {UserFile(Path(path)): digest for path, digest in digests.items()}
    touched = {file: file.touched() for file in files}
    _refuse([file for file in files if file.digest != files[file]])
    yield
    _refuse([file for file in files if file.touched() != touched[file]])


def _refuse(changed: list[UserFile]) -> None:
    if changed:
        cause = "the file has changed since the run began"
        raise UserError(cause, "Run the experiment again.", path=changed[0].path)

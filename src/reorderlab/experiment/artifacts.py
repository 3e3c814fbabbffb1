"""Artifacts: folders that are named by everything that their contents depend on."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.experiment.stages import version_of
from reorderlab.io.atomic import atomic
from reorderlab.io.checksum import checksum

ROOT = Path("artifacts")
NAME = r"[A-Za-z0-9-]*-[0-9a-f]{12}"
"""What the name of every artifact matches."""
_HASHES = ROOT / ".file-hashes"
_REMEMBERED_FROM_BYTES = 20_000_000


@dataclass(frozen=True)
class UserFile:
    """A user's file or folder: its contents count, and its path does not."""

    path: Path

    @cached_property
    def digest(self) -> str:
        if self.path.is_dir():
            return digest(
                [(str(p.relative_to(self.path)), UserFile(p).digest) for p in self._files()]
            )
        try:
            status = self.path.stat()
            return _hash_file(self.path.resolve(), status.st_size, status.st_ctime_ns)
        except OSError as error:
            remedy = "Check the path; a relative one starts at the folder that you run in."
            raise UserError(error.strerror or str(error), remedy, path=self.path) from None

    def touched(self) -> int:
        """When it was last written to or replaced, in nanoseconds; 0 if it is gone."""
        return max((path.stat().st_ctime_ns for path in self._files()), default=0)

    def _files(self) -> list[Path]:
        # Python writes its caches beside the code that a user's command runs.
        inside = (p for p in self.path.rglob("*") if "__pycache__" not in p.parts)
        return sorted(path for path in (self.path, *inside) if path.is_file())


@cache
def _hash_file(path: Path, size: int, changed: int) -> str:
    """A large file is read again only when it has been touched."""
    memo = _HASHES / digest([str(path), size, changed])
    if memo.exists():
        return memo.read_text()
    found = checksum(path)
    if size >= _REMEMBERED_FROM_BYTES:
        with atomic(memo) as draft:
            draft.write_text(found)
    return found


@dataclass(frozen=True)
class Given:
    """A job receives `value`, unless that is None, but only `identity` enters the name."""

    value: Any
    identity: Any = None


class Recipe(BaseModel):
    """What a job is to do, kept beside its artifact. Format 1 had only the first two fields."""

    stage: str
    arguments: dict[str, Any]
    version: int | None = None
    inputs: list[str] = []
    """The arguments that are artifacts."""
    downloads: list[str] = []
    gpu: bool = False
    files: dict[str, str] = {}
    """The digests of the user's files, as they were when the artifact was named."""

    @classmethod
    def read(cls, artifact: Path) -> Self:
        return cls(**store.read_json(artifact.with_suffix(".json")))

    def write(self, artifact: Path) -> None:
        path = artifact.with_suffix(".json")
        if not path.exists() or store.read_json(path) != self.model_dump():
            with atomic(path) as draft:
                store.write_json(draft, self.model_dump())

    def argument(self, key: str) -> Any:
        """The value at a path of keys, such as `source/links`; None if there is none."""
        value: Any = self.arguments
        for part in key.split("/"):
            value = value.get(part)
        return value


class Artifact:
    """What one job makes. Arguments nest: artifacts, files, settings and plain JSON values."""

    def __init__(
        self,
        stage: str,
        prefix: str,
        /,
        *,
        downloads: Sequence["Artifact"] = (),
        gpu: bool = False,
        **arguments: Any,
    ) -> None:
        """Arguments that are None are left out, so that adding an optional one renames nothing."""
        self.stage, self.downloads, self.gpu = stage, downloads, gpu
        self.arguments = {key: value for key, value in arguments.items() if value is not None}
        self.prefix = re.sub("[^A-Za-z0-9]+", "-", prefix).strip("-")
        identity = [stage, version_of(stage), _convert(self.arguments, identify=True)]
        self.name = f"{self.prefix}-{digest(identity)[:12]}"
        self.path = ROOT / stage / self.name

    @cached_property
    def inputs(self) -> list["Artifact"]:
        found = (each for each in leaves(self.arguments) if isinstance(each, Artifact))
        return list({each.path: each for each in found}.values())

    @cached_property
    def files(self) -> dict[str, str]:
        return {str(f.path): f.digest for f in leaves(self.arguments) if isinstance(f, UserFile)}

    @cached_property
    def recipe(self) -> Recipe:
        return Recipe(
            stage=self.stage,
            version=version_of(self.stage),
            arguments=as_json(self.arguments),
            inputs=[str(each.path) for each in self.inputs],
            downloads=list(dict.fromkeys(str(each.path) for each in self.downloads)),
            gpu=self.gpu,
            files=self.files,
        )


def in_shards(stage: str, prefix: str, count: int, arguments: dict[str, Any]) -> list[Artifact]:
    return [Artifact(stage, prefix, **arguments, shard=n, shards=count) for n in range(count)]


def closure(artifacts: Iterable[Artifact]) -> dict[Path, Artifact]:
    """These artifacts and all that they are made from."""
    found, waiting = {}, list(artifacts)
    while waiting:
        if (artifact := waiting.pop()).path not in found:
            found[artifact.path] = artifact
            waiting += [*artifact.inputs, *artifact.downloads]
    return found


def reachable(starts: Iterable[Path], onward: Callable[[Path], Iterable[Path]]) -> set[Path]:
    found, waiting = set(), list(starts)
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += onward(path)
    return found


def disk_usage(path: Path) -> int:
    return sum(each.stat().st_size for each in (path, *path.rglob("*")) if each.is_file())


def as_json(value: Any) -> Any:
    """Arguments as a job reads them."""
    return _convert(value, identify=False)


def _convert(value: Any, identify: bool) -> Any:
    match value:
        case Artifact():
            return str(value.path)
        case UserFile():
            return value.digest if identify else str(value.path)
        case Given():
            return _convert(value.identity if identify else value.value, identify)
        case BaseModel():
            # An option that is added later then renames nothing until someone sets it.
            return value.model_dump(mode="json", exclude_defaults=True)
        case Mapping():
            return {key: _convert(each, identify) for key, each in value.items()}
        case list() | tuple():
            return [_convert(each, identify) for each in value]
    return value


def leaves(value: Any) -> Iterator[Any]:
    """All that nested arguments hold."""
    if isinstance(value, Given):
        value = [value.value, value.identity]
    if isinstance(value, Mapping | list | tuple):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from leaves(each)
    else:
        yield value


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()

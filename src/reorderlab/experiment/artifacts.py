"""Artifacts: folders that are named by everything that their contents depend on."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.experiment.stages import STAGES
from reorderlab.io.atomic import atomic

ROOT = Path("artifacts")
_HASHES = ROOT / ".file-hashes"
_REMEMBERED_FROM_BYTES = 20_000_000


@dataclass(frozen=True)
class File:
    """A user's file or folder: its contents count, and its path does not."""

    path: Path

    @cached_property
    def digest(self) -> str:
        if self.path.is_dir():
            files = sorted(path for path in self.path.rglob("*") if path.is_file())
            return _digest([(str(p.relative_to(self.path)), File(p).digest) for p in files])
        try:
            status = self.path.stat()
            return _hash_file(self.path.resolve(), status.st_size, status.st_ctime_ns)
        except OSError as error:
            remedy = "Check the path; a relative one starts at the folder that you run in."
            raise UserError(error.strerror or str(error), remedy, path=self.path) from None


@cache
def _hash_file(path: Path, size: int, changed: int) -> str:
    """A large file is read again only when it has been touched."""
    memo = _HASHES / _digest([str(path), size, changed])
    if memo.exists():
        return memo.read_text()
    with path.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
    if size >= _REMEMBERED_FROM_BYTES:
        with atomic(memo) as draft:
            draft.write_text(digest)
    return digest


@dataclass(frozen=True)
class Given:
    """A job receives `value`, but only `identity` enters the name of its artifact."""

    value: Any
    identity: Any = None


class Artifact:
    """What one job makes. Arguments nest: artifacts, files, settings and plain JSON values."""

    def __init__(self, stage: str, prefix: str, arguments: Mapping[str, Any]) -> None:
        self.stage, self.arguments = stage, arguments
        identity = [stage, STAGES[stage].version, _convert(arguments, identify=True)]
        self.name = f"{re.sub('[^A-Za-z0-9]+', '-', prefix).strip('-')}-{_digest(identity)[:12]}"
        self.path = ROOT / stage / self.name

    @cached_property
    def inputs(self) -> list["Artifact"]:
        return list({each.path: each for each in _artifacts_in(self.arguments)}.values())

    def write_recipe(self) -> None:
        """Write the job's arguments beside the artifact, where `reorderlab.jobs` reads them."""
        recipe = {"stage": self.stage, "arguments": _convert(self.arguments, identify=False)}
        path = self.path.with_suffix(".json")
        if not path.exists() or store.read_json(path) != recipe:
            with atomic(path) as draft:
                store.write_json(draft, recipe)


def closure(artifacts: Iterable[Artifact]) -> dict[Path, Artifact]:
    """These artifacts and all that they are made from."""
    found, waiting = {}, list(artifacts)
    while waiting:
        if (artifact := waiting.pop()).path not in found:
            found[artifact.path] = artifact
            waiting += artifact.inputs
    return found


def _convert(value: Any, identify: bool) -> Any:
    """Arguments as JSON: either as the job reads them, or as they identify its artifact."""
    match value:
        case Artifact():
            return str(value.path)
        case File():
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


def _artifacts_in(value: Any) -> Iterator[Artifact]:
    if isinstance(value, Artifact):
        yield value
    elif isinstance(value, Given):
        yield from _artifacts_in(value.value)
    elif isinstance(value, Mapping | list | tuple):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _artifacts_in(each)


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()

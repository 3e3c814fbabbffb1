"""Stored models: a versioned folder of `.npy` arrays, which are mapped, and JSON. Never a pickle.

A stored object is a dataclass whose fields are arrays, other such dataclasses or JSON values.
"""

import dataclasses
import json
import os
import shutil
import types
import typing
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from reorderlab.errors import UserError

FORMAT_VERSION = 1
MANIFEST = "manifest.json"

T = TypeVar("T")


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Give a path to write a file or folder to; it becomes `path` only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{os.getpid()}.{path.name}")
    try:
        yield draft
        if draft.is_dir():
            _remove(path)
        draft.replace(path)
    finally:
        _remove(draft)


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def write_json(path: Path, value: object) -> None:
    path.write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def save(folder: Path, stored: object) -> None:
    """Write a dataclass into `folder`, beside any other files that are there."""
    folder.mkdir(parents=True, exist_ok=True)
    fields: dict[str, object] = {}
    for name, value in _flatten(stored, ""):
        if isinstance(value, np.ndarray):
            np.save(folder / f"{name}.npy", value, allow_pickle=False)
        else:
            fields[name] = value
    manifest = {"format": FORMAT_VERSION, "kind": type(stored).__name__, "fields": fields}
    (folder / MANIFEST).write_text(json.dumps(manifest, ensure_ascii=False), encoding="utf-8")


def _flatten(stored: Any, prefix: str) -> Iterator[tuple[str, object]]:
    for field in dataclasses.fields(stored):
        value = getattr(stored, field.name)
        if dataclasses.is_dataclass(value):
            yield from _flatten(value, f"{prefix}{field.name}.")
        else:
            yield prefix + field.name, value


def load(folder: Path, kind: type[T]) -> T:
    """Open what `save` wrote. Arrays are read-only maps of the files."""
    try:
        manifest = read_json(folder / MANIFEST)
        if manifest["format"] > FORMAT_VERSION:
            cause = f"stored in format {manifest['format']}, by a newer reorderlab"
            raise UserError(cause, "Upgrade reorderlab.", path=folder)
        if manifest["kind"] != kind.__name__:
            raise ValueError(f"it holds a {manifest['kind']}")
        return _assemble(folder, kind, manifest["fields"], "")
    except (OSError, EOFError, KeyError, TypeError, ValueError) as error:
        cause = f"not a readable {kind.__name__} ({error})"
        raise UserError(cause, "Delete the folder and make it again.", path=folder) from error


def _assemble(folder: Path, kind: type[T], fields: dict[str, object], prefix: str) -> T:
    values = {}
    for field, hint in typing.get_type_hints(kind).items():
        name = prefix + field
        choices = typing.get_args(hint) if isinstance(hint, types.UnionType) else (hint,)
        if name in fields:
            values[field] = fields[name]
        elif dataclasses.is_dataclass(choices[0]):
            values[field] = _assemble(folder, typing.cast(type, choices[0]), fields, f"{name}.")
        else:
            mapped = np.load(folder / f"{name}.npy", mmap_mode="r", allow_pickle=False)
            values[field] = np.asarray(mapped)
    return kind(**values)

"""Stored models: a versioned folder of `.npy` arrays, which are mapped, and JSON. Never a pickle.

A stored object is a dataclass whose fields are arrays, other such dataclasses or JSON values.
The manifest has checksums, so that a damaged folder is refused and not decoded with.
"""

import dataclasses
import json
import os
import types
import typing
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from reorderlab.errors import UserError

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
STATISTICS = "statistics.json"
"""A model's figures, for the tables that describe it."""
# Of a larger file only the size and this much of each end are checked: every job opens several.
# Whole files are checked once, when a run starts or an exported system is opened.
_CHECKED_BYTES = 1 << 23

T = TypeVar("T")


def _name(kind: type) -> str:
    return str(getattr(kind, "STORED_AS", kind.__name__))


def write_json(path: Path, value: object) -> None:
    path.write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def save(folder: Path, stored: object) -> None:
    """Write a dataclass into `folder`, beside any other files that are there."""
    save_parts(folder, [stored])


def save_parts(folder: Path, parts: Iterable[object]) -> None:
    """Write one object that arrives in parts: arrays are joined, other fields are the last's."""
    folder.mkdir(parents=True, exist_ok=True)
    files: dict[str, _GrowingArray] = {}
    fields: dict[str, object] = {}
    for part in parts:
        for name, value in _flatten(part, ""):
            if not isinstance(value, np.ndarray):
                fields[name] = value
            elif name in files:
                files[name].append(value)
            else:
                files[name] = _GrowingArray(folder / f"{name}.npy", value)
        kind = _name(type(part))
    checksums = {file.path.name: _checksum(file.path) for file in files.values()}
    manifest = {"format": FORMAT_VERSION, "kind": kind, "checksums": checksums, "fields": fields}
    text = json.dumps(manifest, ensure_ascii=False).encode()
    (folder / MANIFEST).write_bytes(text[:-1] + _seal(text[:-1]))


def _seal(body: bytes) -> bytes:
    """The manifest's last entry: the checksum of all that precedes it."""
    return b', "checksum": "%08x"}' % zlib.crc32(body)


def _checksum(path: Path) -> str:
    size = path.stat().st_size
    with path.open("rb") as stream:
        head = zlib.crc32(stream.read(_CHECKED_BYTES))
        stream.seek(max(stream.tell(), size - _CHECKED_BYTES))
        return f"{size} {zlib.crc32(stream.read(), head):08x}"


def _verify(folder: Path, text: bytes, checksums: dict[str, str]) -> None:
    body = text.rstrip()[: -len(_seal(b""))]
    if text.rstrip() != body + _seal(body):
        raise ValueError(f"{MANIFEST} is damaged")
    for name, checksum in checksums.items():
        if _checksum(folder / name) != checksum:
            raise ValueError(f"{name} is damaged")


class _GrowingArray:
    """A `.npy` file; NumPy pads its header so that the first axis can grow."""

    def __init__(self, path: Path, first: NDArray[Any]) -> None:
        np.save(path, np.ascontiguousarray(first), allow_pickle=False)
        self.path = path

    def append(self, rows: NDArray[Any]) -> None:
        written = np.load(self.path, mmap_mode="r")
        if self.path.stem.rpartition(".")[2] == "offsets":
            rows = rows[1:] + written[-1]
        header = np.lib.format.header_data_from_array_1_0(written)
        header["shape"] = (len(written) + len(rows), *written.shape[1:])
        with self.path.open("r+b") as stream:
            np.lib.format.write_array_header_1_0(stream, header)
            stream.seek(0, os.SEEK_END)
            stream.write(np.ascontiguousarray(rows, written.dtype).data)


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
        text = (folder / MANIFEST).read_bytes()
        manifest = json.loads(text)
        if manifest["format"] > FORMAT_VERSION:
            cause = f"stored in format {manifest['format']}, by a newer reorderlab"
            raise UserError(cause, "Upgrade reorderlab.", path=folder)
        if manifest["kind"] != _name(kind):
            raise ValueError(f"it holds a {manifest['kind']}")
        if "checksums" in manifest:
            _verify(folder, text, manifest["checksums"])
        return _assemble(folder, kind, manifest["fields"], "")
    except (OSError, EOFError, KeyError, TypeError, ValueError) as error:
        cause = f"not a readable {kind.__name__} ({error})"
        raise UserError(cause, "Delete the folder and make it again.", path=folder) from error


def _assemble(folder: Path, kind: type[T], fields: dict[str, object], prefix: str) -> T:
    values = {}
    # A field with a default may be newer than the folder.
    optional = {
        each.name
        for each in dataclasses.fields(typing.cast(Any, kind))
        if each.default is not dataclasses.MISSING
        or each.default_factory is not dataclasses.MISSING
    }
    for field, hint in typing.get_type_hints(kind).items():
        name = prefix + field
        choices = typing.get_args(hint) if isinstance(hint, types.UnionType) else (hint,)
        if name in fields:
            values[field] = fields[name]
        elif dataclasses.is_dataclass(choices[0]):
            values[field] = _assemble(folder, typing.cast(type, choices[0]), fields, f"{name}.")
        elif field not in optional or (folder / f"{name}.npy").exists():
            mapped = np.load(folder / f"{name}.npy", mmap_mode="r", allow_pickle=False)
            values[field] = np.asarray(mapped)
    return kind(**values)

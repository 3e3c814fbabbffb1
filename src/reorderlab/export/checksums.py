"""Finding a damaged file of an exported system, which would otherwise translate in silence."""

import logging
from pathlib import Path

from isal.isal_zlib import crc32

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.io.python_files import PythonFile, is_python
from reorderlab.reordering.model import StoredMaxEnt
from reorderlab.scorers.trained import StoredScorer

log = logging.getLogger(__name__)

_BLOCK_BYTES = 1 << 20


def checksums_of(folder: Path) -> dict[str, str]:
    """Of its files, and of those outside it that its templates and scorers read."""
    names = [path.relative_to(folder) for path in _within(folder)]
    read = (path for code in _code_in(folder) for path in PythonFile(code).files)
    for path in sorted({path for path in read if not path.is_relative_to(folder.resolve())}):
        log.warning("%s is outside the experiment's folder, and is not exported", path)
        names += _within(path)
    return {str(name): _checksum(folder / name) for name in names}


def verify(folder: Path, checksums: dict[str, str]) -> None:
    for name, checksum in checksums.items():
        if not (folder / name).is_file() or _checksum(folder / name) != checksum:
            cause = "the file is missing or damaged, or has changed since the export"
            raise UserError(cause, "Restore it, or export the system again.", path=folder / name)


def _within(path: Path) -> list[Path]:
    found = (each for each in [path, *sorted(path.rglob("*"))] if each.is_file())
    return [each for each in found if "__pycache__" not in each.parts]


def _code_in(folder: Path) -> list[Path]:
    found = []
    for model in folder.glob("reordering-model-*"):
        sets = store.load(model, StoredMaxEnt).definition.feature_sets
        found += [model / name for name in sets if is_python(name)]
    for scorer in folder.glob("scorer-*"):
        if (stored := store.load(scorer, StoredScorer)).code and not stored.pairwise:
            found.append(scorer / stored.code)
    return found


def _checksum(path: Path) -> str:
    """A CRC finds accidents, and takes a second for several gigabytes."""
    value = 0
    with path.open("rb") as stream:
        while block := stream.read(_BLOCK_BYTES):
            value = crc32(block, value)
    return f"{value:08x}"

"""Finding damaged artifacts: a job seals its folder with the checksums of the files in it."""

from pathlib import Path

from reorderlab import store
from reorderlab.experiment.artifacts import UserFile
from reorderlab.io.checksum import checksum

_SEAL = ".checksums.json"


def seal(folder: Path) -> None:
    checksums = {name: checksum(folder / name) for name in _contents(folder)}
    store.write_json(folder / _SEAL, checksums)


def void(artifact: Path) -> None:
    """Have it made again. It is not removed, since Snakemake may have seen it."""
    (artifact / _SEAL).write_bytes(b"")


def is_void(artifact: Path) -> bool:
    return is_sealed(artifact) and not (artifact / _SEAL).stat().st_size


def is_sealed(artifact: Path) -> bool:
    """The artifacts of releases up to 0.2.0 are not."""
    return (artifact / _SEAL).exists()


def is_damaged(artifact: Path) -> bool:
    """Whether a file that its job wrote is gone or has changed."""
    if not is_sealed(artifact):
        return False
    try:
        checksums = store.read_json(artifact / _SEAL)
    except ValueError:
        return True
    return not all(
        (artifact / name).is_file() and UserFile(artifact / name).digest == known
        for name, known in checksums.items()
    )


def added_files(artifact: Path) -> list[str]:
    """The files in a sound artifact that its job did not write."""
    if not is_sealed(artifact) or is_damaged(artifact):
        return []
    return sorted(set(_contents(artifact)) - set(store.read_json(artifact / _SEAL)))


def _contents(folder: Path) -> list[str]:
    """Without the marks and caches that Snakemake and Python put there later."""
    files = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    later = {_SEAL, ".snakemake_timestamp", "__pycache__"}
    return [str(path) for path in files if later.isdisjoint(path.parts)]

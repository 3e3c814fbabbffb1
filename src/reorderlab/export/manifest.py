"""The file that describes an exported system. Every later release must read every format."""

import json
from pathlib import Path
from typing import Self

from pydantic import FiniteFloat, ValidationError

from reorderlab import __version__, store
from reorderlab.errors import UserError
from reorderlab.io.lines import read_blocks
from reorderlab.model import Parts
from reorderlab.settings import Settings
from reorderlab.syntax.settings import ParserSettings

FORMAT = 3
"""Format 2 added scorers, languages, smoothed rules and the parser `none`; format 3, checksums."""
FILE = "system.json"


class Manifest(Settings):
    """Paths start at the system's folder. Defaults are written out, since they may change."""

    format: int = FORMAT
    reorderlab: str = __version__
    name: str
    parser: ParserSettings
    segmented: bool
    simplify: bool
    parts: Parts
    weights: dict[str, FiniteFloat]
    checksums: dict[str, str] = {}
    """Of all its other files."""

    def write(self, folder: Path) -> None:
        store.write_json(folder / FILE, self.model_dump(mode="json"))

    @classmethod
    def read(cls, folder: Path) -> Self:
        path = folder / FILE
        if not path.is_file():
            remedy = "Give a folder that `reorderlab export` made, without --moses."
            raise UserError(f"not an exported system: it has no {FILE}", remedy, path=folder)
        try:
            values = json.loads("".join(read_blocks(path)))
            if values["format"] > FORMAT:
                cause = f"exported in format {values['format']}, by a newer reorderlab"
                raise UserError(cause, "Upgrade reorderlab.", path=folder)
            return cls.model_validate(values)
        except ValidationError as error:
            first = error.errors()[0]
            cause = f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
        except (ValueError, KeyError, TypeError) as error:
            cause = f"the file is damaged ({error})"
        raise UserError(cause, "Repair it, or export the system again.", path=path)


def python_files(folder: Path) -> list[Path]:
    """The templates and scorers of an exported system."""
    return sorted([*folder.glob("reordering-model-*/**/*.py"), *folder.glob("scorer-*/**/*.py")])

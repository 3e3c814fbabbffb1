"""The file that describes an exported system. Every later release must read every format."""

import json
from pathlib import Path
from typing import Self

from pydantic import FiniteFloat, ValidationError

from reorderlab import __version__, store
from reorderlab.errors import UserError
from reorderlab.io.lines import read_blocks
from reorderlab.languages.pair import PAPERS
from reorderlab.model import Parts
from reorderlab.phrases.table import PhraseTable
from reorderlab.settings import Settings
from reorderlab.syntax.settings import ParserSettings

FORMAT = 3
"""A system has the lowest format that can hold it. Format 2 adds scorers, languages, smoothed rules
and the parser `none`, and format 3 the version of Stanza's models."""
FILE = "system.json"


class Manifest(Settings):
    """Paths start at the system's folder. Defaults are written out, since they may change."""

    format: int = 1
    reorderlab: str = __version__
    name: str
    parser: ParserSettings
    segmented: bool
    simplify: bool
    parts: Parts
    weights: dict[str, FiniteFloat]

    def write(self, folder: Path) -> None:
        # Without these, the releases that know of none can read the file too.
        optional = ("command", "files", "gpu", "version")
        unused = {"parser": {key for key in optional if not getattr(self.parser, key)}}
        added = {"scorers": bool(self.parts.scorers), "languages": self.parts.languages != PAPERS}
        unused["parts"] = {key for key, used in added.items() if not used}
        rules = store.load(folder / self.parts.phrase_table, PhraseTable).rules
        smoothed = rules is not None and rules.plain_shares is not None
        if self.parser.version:
            lowest = 3
        elif any(added.values()) or smoothed or self.parser.backend == "none":
            lowest = 2
        else:
            lowest = 1
        values = self.model_dump(mode="json", exclude=unused)
        store.write_json(folder / FILE, values | {"format": lowest})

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

"""The choices that the configuration offers for word alignment."""

from typing import Literal

from pydantic import field_validator

from reorderlab.io.command import require_places
from reorderlab.settings import Settings, UserPath

Aligner = Literal["eflomal", "fast"]
Method = Literal["intersection", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"]


class AlignerCommand(Settings):
    """A user's own aligner."""

    command: str
    """It reads the tokenised `{source}` and `{target}`, and writes `{links}`."""
    files: tuple[UserPath, ...] = ()
    """The files and folders that it runs or reads. A change to one aligns again."""

    @field_validator("command")
    @classmethod
    def _names_its_files(cls, command: str) -> str:
        return require_places(command, "source", "target", "links")

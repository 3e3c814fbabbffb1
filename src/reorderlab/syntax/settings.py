"""The options of the syntax stage."""

from pathlib import Path
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from reorderlab.io.command import require_places
from reorderlab.settings import ShortSettings, UserPath

Scheme = Literal["C", "N-C-N", "B-C-B", "composite", "B-C-B-no-null"]
"""How a span is labelled (Xiong et al. 2008, sections 5.2 and 5.3)."""

Backend = Literal["spacy", "stanza", "trees", "none"]

STANZA_VERSION = "1.15.0"


class ParserSettings(ShortSettings):
    """Which parser segments and parses the source. A bare name stands for `backend`."""

    MAIN = "backend"

    backend: Backend = "spacy"
    """`trees` takes the trees that come with the corpus, and `none` only finds the words."""
    model: Path | None = None
    """A folder that holds the model. By default the standard model is fetched and cached."""
    version: str | None = Field(default=None, pattern=r"^\d+(\.\d+)+$")
    """The release of `stanza`'s standard models. By default 1.15.0."""
    gpu: bool = False
    """Let `stanza` parse on a GPU, which the jobs then ask Snakemake for as `gpu`."""
    command: str | None = None
    """A program of your own, in place of a back end. It reads `{text}` and writes `{trees}`."""
    files: tuple[UserPath, ...] = ()
    """The files and folders that it runs or reads. They are exported, and a change parses again."""

    @field_validator("command")
    @classmethod
    def _names_its_files(cls, command: str | None) -> str | None:
        return command if command is None else require_places(command, "text", "trees")

    @model_validator(mode="after")
    def _one_parser(self) -> Self:
        if self.command and (self.model or self.backend != "spacy"):
            raise ValueError("give a `command`, or a `backend` and its `model`, but not both")
        if self.model and self.backend == "none":
            raise ValueError("the parser `none` has no `model`")
        if self.files and not self.command:
            raise ValueError("`files` are those of a `command`")
        if self.gpu and self.backend != "stanza":
            raise ValueError("only `stanza` can use a `gpu`")
        if self.version and (self.backend != "stanza" or self.model):
            raise ValueError("only the standard models of `stanza` have a `version`")
        return self

    @property
    def stanza_version(self) -> str | None:
        """The release of Stanza's standard models, if this parser reads them."""
        if self.backend != "stanza" or self.model:
            return None
        return self.version or STANZA_VERSION

    @property
    def name(self) -> str:
        return "command" if self.command else self.backend

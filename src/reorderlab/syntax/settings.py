"""The options of the syntax stage."""

from pathlib import Path
from typing import Literal

from pydantic import model_validator

from reorderlab.settings import Settings

Scheme = Literal["C", "N-C-N", "B-C-B", "composite", "B-C-B-no-null"]
"""How a span is labelled (Xiong et al. 2008, sections 5.2 and 5.3)."""

Backend = Literal["spacy", "stanza", "trees"]


class ParserSettings(Settings):
    """Which parser segments and parses the Chinese side. A bare name stands for `backend`."""

    backend: Backend = "spacy"
    """`trees` takes the trees that come with the corpus."""
    model: Path | None = None
    """A folder that holds the model. By default the standard model is fetched and cached."""

    @model_validator(mode="before")
    @classmethod
    def _accept_a_name(cls, value: object) -> object:
        return {"backend": value} if isinstance(value, str) else value

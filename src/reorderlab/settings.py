"""The base of every section of the configuration."""

from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, model_validator

UserPath = Annotated[Path, AfterValidator(Path.expanduser)]

Decoder = Literal["btg", "phrase-based"]


class Only(NamedTuple):
    """In an option's type, it confines the option to one decoder."""

    decoder: Decoder


T = TypeVar("T")
Btg = Annotated[T, Only("btg")]
PhraseBased = Annotated[T, Only("phrase-based")]


class Settings(BaseModel):
    """Immutable, and strict about keys: a misspelt one is an error, not a default."""

    # A job imports many of these classes, and uses few.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class ShortSettings(Settings):
    """Settings of which the main one may be given alone, without its key."""

    MAIN: ClassVar[str]

    @model_validator(mode="before")
    @classmethod
    def _accept_the_main_value(cls, value: Any) -> Any:
        return {cls.MAIN: value} if isinstance(value, str | Path | list) else value

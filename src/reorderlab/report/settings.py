"""Tables and claims, as the configuration declares them."""

from typing import Literal, Self

from pydantic import Field, FiniteFloat, model_validator

from reorderlab.evaluate.settings import BleuMetric, OtherMetric
from reorderlab.settings import Settings

Kind = Literal[
    "bleu",
    "claims",
    "tuners",
    "orientation",
    "class-contexts",
    "labtg-statistics",
    "inversion-lengths",
    "patterns",
    "lattice-sizes",
]
Column = OtherMetric | Literal["tau", "seconds", "features", "backoff", "tagged"]


class RowSettings(Settings):
    system: str
    label: str | None = Field(default=None, coerce_numbers_to_str=True)
    """What the row is called in print; by default the system's name."""
    published: float | None = Field(default=None, ge=0, le=100)
    """The paper's BLEU on its main test set, from 0 to 100."""
    published_columns: dict[str, FiniteFloat] = Field(default_factory=dict)
    """The paper's other figures, by column: `nist: 6.45` appears as `published_nist`."""
    baseline: str | None = None
    """The system to compare with; by default the first row's."""


class TableSettings(Settings):
    title: str = Field(coerce_numbers_to_str=True)
    note: str | None = None
    kind: Kind = "bleu"
    metric: BleuMetric = "bleu"
    """Which BLEU fills the `bleu` column: cased or lower-cased."""
    tests: tuple[str, ...] | None = Field(default=None, min_length=1)
    """The test sets to show; by default all."""
    columns: tuple[Column, ...] = ()
    """Further figures for each row; `backoff` and `tagged` are percentages of the phrases used."""
    rows: tuple[RowSettings, ...] = ()
    published: dict[str, FiniteFloat] = Field(default_factory=dict)
    """The paper's figures for a table of statistics, by name."""

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        if self.kind != "claims" and not self.rows:
            raise ValueError("the table needs rows, such as `rows: [{system: mebtg}]`")
        return self

    @property
    def systems(self) -> list[str]:
        """Every system that the table needs, baselines included."""
        names = (name for row in self.rows for name in (row.system, row.baseline) if name)
        return list(dict.fromkeys(names))


class ClaimSettings(Settings):
    """That `system` differs from `baseline` in BLEU. Its id is its key in the configuration."""

    paper: str = Field(coerce_numbers_to_str=True)
    """Claims of one paper are corrected together for their number."""
    section: str = Field(default="", coerce_numbers_to_str=True)
    text: str
    system: str
    baseline: str
    metric: BleuMetric = "bleu"
    published: FiniteFloat | None = None
    """The paper's difference, system minus baseline. Without one, the claim is of a gain."""
    test: str | None = None
    """The test set to judge on; by default the first on which the tables hold both systems."""

    @model_validator(mode="after")
    def _has_direction(self) -> Self:
        if self.published == 0:
            raise ValueError("a claim is of a gain or a loss, so `published` cannot be 0")
        return self

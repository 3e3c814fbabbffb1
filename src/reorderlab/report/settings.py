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
Column = (
    OtherMetric | Literal["tau", "length_ratio", "seconds", "work", "features", "backoff", "tagged"]
)
Trial = tuple[str, str]
"""A system and a test set."""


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

    def baseline_of(self, row: RowSettings) -> str:
        return row.baseline or self.rows[0].system


class DifferenceSettings(Settings):
    system: str
    baseline: str


class ClaimSettings(Settings):
    """That `system` differs from `baseline`. Its id is its key in the configuration."""

    paper: str = Field(coerce_numbers_to_str=True)
    """Claims of one paper are corrected together for their number."""
    section: str = Field(default="", coerce_numbers_to_str=True)
    text: str
    system: str
    baseline: str
    minus: DifferenceSettings | None = None
    """A second difference to take from the first, for the claim that two changes interact."""
    metric: Literal[BleuMetric, "work"] = "bleu"
    """With `work`, differences are changes in the work of search, in percent."""
    published: FiniteFloat | None = None
    """The paper's difference, system minus baseline. Without one: more BLEU, or less work."""
    margin: FiniteFloat | None = Field(default=None, gt=0)
    """Makes the claim one of equivalence: that the difference in BLEU is within this of 0."""
    test: str | None = None
    """The test set to judge on; by default the first on which the tables hold its systems."""

    @model_validator(mode="after")
    def _can_be_judged(self) -> Self:
        if self.published == 0 and self.margin is None:
            raise ValueError(
                "a claim is of a gain or a loss, so `published` cannot be 0; "
                "to claim that two systems are equally good, give a `margin`"
            )
        if self.margin is not None and self.metric == "work":
            raise ValueError("a `margin` is in BLEU; remove it, or `metric: work`")
        if self.margin is not None and abs(self.published or 0) >= self.margin:
            raise ValueError("`published` lies outside the `margin`; widen or remove the margin")
        if self.metric == "work" and (self.published or 0) <= -100:
            raise ValueError("work cannot fall by 100% or more; for a fifth less, write -20")
        return self

    @property
    def sign(self) -> int:
        """That of the claimed difference."""
        gain = self.metric != "work" if self.published is None else self.published > 0
        return 1 if gain else -1

    @property
    def weights(self) -> dict[str, int]:
        """The claimed difference, as a weighted sum of systems."""
        terms = [(self.baseline, -1), (self.system, 1)]
        if self.minus:
            terms += [(self.minus.baseline, 1), (self.minus.system, -1)]
        return {name: sum(w for other, w in terms if other == name) for name, _ in terms}

"""Tables and claims, as the configuration declares them."""

import json
from typing import Any, Literal, Self, get_args

from pydantic import Field, FiniteFloat, model_validator

from reorderlab.evaluate.settings import BleuMetric, OtherMetric
from reorderlab.io.privacy import without_folders
from reorderlab.settings import Settings

Column = (
    OtherMetric | Literal["tau", "length_ratio", "seconds", "work", "features", "backoff", "tagged"]
)
Trial = tuple[str, str]
"""A system and a test set."""

CEILING = " (ceiling)"
"""It follows the label of a system that has seen the references."""
TESTED = ("tau", "chrf", "ter", "ribes")
"""The further figures that get an interval and a test."""
_FIGURES = [name for choices in get_args(Column) for name in get_args(choices)]
_OF_BLEU_TABLES = [
    *("system", "label", "test", "runs", "bleu", "spread", "bleu_interval", "published"),
    "baseline",
    *("difference", "difference_interval", "published_difference", "p_value", "p_holm"),
    *_FIGURES,
    *(f"{x}_{y}" for x in TESTED for y in ("interval", "difference", "difference_interval", "p")),
]


class SweepPoint(Settings):
    """One combination of a sweep's values."""

    entry: str
    values: dict[str, Any]

    @property
    def spelled(self) -> dict[str, str]:
        return {option: spell(value) for option, value in self.values.items()}

    def label(self, name: str, without: str = "") -> str:
        values = (f"{key} = {value}" for key, value in self.spelled.items() if key != without)
        return ", ".join([name, *values])


def spell(value: Any) -> str:
    """An option's value for readers, much as YAML has it."""
    value = without_folders(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)


class Naming(Settings):
    """What readers are told of a system. A system that extends it inherits neither."""

    label: str | None = Field(default=None, coerce_numbers_to_str=True)
    """What it is called in tables, plots and the explorer. It is not inherited."""
    description: str | None = None
    """A sentence on what it does, for the report. It is not inherited."""


class LatexSettings(Settings):
    caption: str | None = None
    """LaTeX, which is not escaped, in place of the title."""
    label: str | None = Field(default=None, pattern=r"^[^\s\\{}%#~]+$")
    """What `\\ref` calls the table; by default `tab:` and its id."""
    wide: bool = True
    """Span both columns of a page, as `table*`."""
    notes: bool = True
    """Print the notes under the table."""


class RowSettings(Settings):
    system: str
    """The system that it shows."""
    label: str | None = Field(default=None, coerce_numbers_to_str=True)
    """What the row is called in this table. By default, its system's `label`."""
    latex_label: str | None = None
    """What it is called in the `.tex` file alone. This is LaTeX, and is not escaped."""
    published: float | None = Field(default=None, ge=0, le=100)
    """The paper's BLEU. It stands beside the table's first test set alone."""
    published_columns: dict[str, FiniteFloat] = Field(default_factory=dict)
    """The paper's other figures, by column: `nist: 6.45` appears as `published_nist`."""
    baseline: str | None = None
    """The system to compare with; by default the first row's."""


class TableSettings(Settings):
    title: str = Field(coerce_numbers_to_str=True)
    """Its heading."""
    paper: str | None = Field(default=None, coerce_numbers_to_str=True)
    """The paper whose table it repeats."""
    note: str | None = None
    """Text to print under it."""
    kind: str = "bleu"
    """What it shows: one of the [kinds of table](report.md#kinds)."""
    metric: BleuMetric = "bleu"
    """Which BLEU fills the `bleu` column: cased or lower-cased."""
    tests: tuple[str, ...] | None = Field(default=None, min_length=1)
    """The test sets to show; by default all."""
    columns: tuple[Column, ...] = ()
    """Further figures for each row."""
    show: tuple[str, ...] | None = Field(default=None, min_length=1)
    """The columns to print, in order, by their names in the TSV file, which keeps all. `x_interval`
    stands for `x_low` and `x_high`. With several test sets, `test` is always printed."""
    bold_best: bool = False
    """Print the best score of each metric and test set in bold."""
    mark_significance: bool = False
    """Mark a difference from the baseline with † or ‡ if its adjusted p is at most 0.05 or 0.01."""
    latex: LatexSettings = LatexSettings()
    """How the `.tex` file is laid out."""
    rows: tuple[RowSettings, ...] = ()
    """Its rows. The first is the baseline."""
    published: dict[str, FiniteFloat] = Field(default_factory=dict)
    """The paper's figures for a table of statistics, by the names of its rows."""

    @property
    def bleu_columns(self) -> list[str]:
        """What `show` may name in a table of BLEU."""
        published = [f"published_{name}" for row in self.rows for name in row.published_columns]
        return [*_OF_BLEU_TABLES, *published]

    @property
    def figures(self) -> list[str]:
        """`columns`, and those further figures that `show` names."""
        stems = ((name.partition("_")[0], name) for name in self.show or ())
        shown = (stem if stem in TESTED else name for stem, name in stems)
        return list(dict.fromkeys([*self.columns, *(name for name in shown if name in _FIGURES)]))

    @property
    def systems(self) -> list[str]:
        """Every system that the table needs, baselines included."""
        names = (name for row in self.rows for name in (row.system, row.baseline) if name)
        return list(dict.fromkeys(names))

    def baseline_of(self, row: RowSettings) -> str:
        return row.baseline or self.rows[0].system


class DifferenceSettings(Settings):
    system: str
    """The system whose score is added."""
    baseline: str
    """The system whose score is taken from that."""


class ClaimSettings(Settings):
    """That `system` differs from `baseline`. Its id is its key in the configuration."""

    paper: str = Field(coerce_numbers_to_str=True)
    """Claims with the same `paper` have their p-values adjusted together."""
    section: str = Field(default="", coerce_numbers_to_str=True)
    """Where the paper makes the claim."""
    text: str
    """The claim, in a sentence."""
    system: str
    """The system that it is about."""
    baseline: str
    """The system to compare with."""
    minus: DifferenceSettings | None = None
    """A second `{system, baseline}`, whose difference is taken from the first. It claims that two
    changes interact."""
    metric: Literal[BleuMetric, "work"] = "bleu"
    """With `work`, differences are in percent of the work of search: -20 is a fifth less."""
    published: FiniteFloat | None = None
    """The paper's difference, system minus baseline. Without one: more BLEU, or less work."""
    margin: FiniteFloat | None = Field(default=None, gt=0)
    """Claim instead that the difference in BLEU is within this of 0. Fix it before you see the
    results."""
    main: bool = False
    """It is its paper's thesis, with which the report opens."""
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

"""The kept tables, and the figures that the page quotes from them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import pandas as pd

from reorderlab.evaluate.significance import LEVEL
from reorderlab.report.claims import UNDECIDED, data_needed, is_decided
from reorderlab.report.display import cell
from study.parts import PAPERS, PARTS


def signed(value: float, column: str = "difference") -> str:
    return cell(column, value).replace("-", "−")


def with_interval(row: Any, column: str = "difference") -> str:
    figures = row.difference, row.difference_low, row.difference_high
    difference, low, high = (signed(figure, column) for figure in figures)
    return f"{difference} [{low}, {high}]"


def percent(change: float) -> str:
    return f"{change:+.0%}".replace("-", "−")


def outcome(row: Any) -> str:
    """By Holm's p over the row's table, or over its paper's claims."""
    return "unclear" if row.p_holm > LEVEL else "above" if row.difference > 0 else "below"


class Difference(NamedTuple):
    difference: float
    difference_low: float
    difference_high: float


@dataclass(frozen=True)
class Findings:
    """A sentence that quotes a figure says what it takes the figure to show.

    If a new run shows something else, the page cannot be written until the sentence is changed.
    """

    tables: dict[str, pd.DataFrame]
    """By path, such as `laws/labtg/labtg-2`."""

    @classmethod
    def read(cls) -> "Findings":
        return cls(
            {
                f"{part.corpus}/{part.topic}/{path.stem}": pd.read_csv(path, sep="\t")
                for part in PARTS
                for path in sorted(part.folder.glob("*.tsv"))
            }
        )

    @cached_property
    def claims(self) -> pd.DataFrame:
        return pd.concat(self.tables[f"laws/{paper}/claims"] for paper in PAPERS)

    @cached_property
    def undecided(self) -> pd.DataFrame:
        """With the data that each needs, the nearest to being decided first."""
        rows = (claim for claim in self.claims.to_dict("records") if not is_decided(claim))
        frame = pd.DataFrame(claim | {"data_needed": data_needed(claim)} for claim in rows)
        return frame.sort_values("data_needed")

    def row(self, table: str, system: str, baseline: str | None = None) -> Any:
        frame = self.tables[table]
        chosen = frame[frame["system"] == system]
        (row,) = (chosen[chosen["baseline"] == baseline] if baseline else chosen).itertuples()
        return row

    def compared(self, table: str, system: str, shows: str, baseline: str | None = None) -> Any:
        row = self.row(table, system, baseline)
        if outcome(row) != shows:
            raise ValueError(f"in {table}, {system} is {outcome(row)}, and the page says {shows}")
        return row

    def figure(self, table: str, name: str, shows: str, **where: str) -> Difference:
        """The difference in a further figure, such as tau. Its own interval says what it shows."""
        frame = self.tables[table]
        for column, value in where.items():
            frame = frame[frame[column] == value]
        (values,) = frame[[f"{name}_{field}" for field in Difference._fields]].to_numpy()
        _, low, high = found = Difference(*map(float, values))
        if (outcome := "above" if low > 0 else "below" if high < 0 else "unclear") != shows:
            raise ValueError(f"in {table}, {name} of {where} is {outcome}; the page says {shows}")
        return found

    def swaps(self, corpus: str, system: str) -> tuple[float, float]:
        """A system's right and wrong swaps of words, each as a change from MEBTG's."""
        frame = self.tables[f"{corpus}/ceiling/swaps"]
        right = (frame["made"] * frame["right"]).groupby(frame["system"]).sum()
        wrong = frame["made"].groupby(frame["system"]).sum() - right
        return right[system] / right["mebtg"] - 1, wrong[system] / wrong["mebtg"] - 1

    def share(self, corpus: str, system: str) -> float:
        """A method's gain, over its corpus's ceiling."""
        table = f"{corpus}/methods/methods"
        return float(self.row(table, system).difference / self.row(table, "ceiling").difference)

    def against_shares_of(
        self, model: str, corpora: Iterable[str], systems: Iterable[str], shows: str
    ) -> str:
        """Where the `model` corpus's shares of these corpora's ceilings lie, by their intervals."""
        for corpus, system in product(corpora, systems):
            table = f"{corpus}/methods/methods"
            expected = self.share(model, system) * self.row(table, "ceiling").difference
            found = "above" if expected > self.row(table, system).difference_high else "not above"
            if found != shows:
                raise ValueError(f"in {table}, {system}'s share is {found}; the page says {shows}")
        return shows

    def highest(self, corpora: Iterable[str], systems: Iterable[str]) -> float:
        """The top of the intervals of some methods that were not found to help."""
        trials = product((f"{corpus}/methods/methods" for corpus in corpora), systems)
        rows = [self.row(*trial) for trial in trials]
        if helping := [row.system for row in rows if outcome(row) == "above"]:
            raise ValueError(f"{helping[0]} helps, which the page does not say")
        return float(max(row.difference_high for row in rows))

    def claim(self, name: str, verdict: str, size: str | None = None, table: str = "") -> Any:
        """One of the papers', unless another `table` of claims is named."""
        claims = self.tables[table] if table else self.claims
        (row,) = claims[claims["claim"] == name].itertuples()
        if row.verdict != verdict or size not in (None, row.size):
            raise ValueError(f"{name} is {row.verdict} and {row.size}, which the page does not say")
        return row

    def ceiling(self, *names: str, size: str | None = None) -> float:
        """The top of the intervals of some claimed gains that were not found."""
        rows = (self.claim(name, UNDECIDED, size) for name in names)
        return float(max(row.difference_high for row in rows))

    def sentences(self, part: str, name: str) -> str:
        """The size of one of a part's sets."""
        return f"{self.tables[f'{part}/corpus'].set_index('set').sentences[name]:,}"

    def sentences_needed(self, claim: Any) -> str:
        """For one of the `undecided`, to the thousand. The part `lattices` has both test sets."""
        size = self.tables["laws/lattices/corpus"].set_index("set").sentences[claim.test]
        return f"{round(size * math.ceil(claim.data_needed), -3):,}"

    def statistic(self, table: str, name: str) -> tuple[float, float]:
        """Ours, and the published one."""
        frame = self.tables[table]
        ((_, ours, published),) = frame[frame["statistic"] == name].to_numpy()
        return float(ours), float(published)

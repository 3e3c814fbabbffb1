"""The kept tables, and the figures that the page quotes from them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import pandas as pd

from reorderlab.evaluate.significance import LEVEL
from reorderlab.report.claims import UNDECIDED, is_decided
from reorderlab.report.display import cell
from study.parts import PAPERS, PARTS


def signed(value: float) -> str:
    return cell("difference", value).replace("-", "−")


def with_interval(row: Any) -> str:
    return f"{signed(row.difference)} [{signed(row.difference_low)}, {signed(row.difference_high)}]"


def outcome(row: Any) -> str:
    """By Holm's p over the row's table, or over its paper's claims."""
    return "unclear" if row.p_holm > LEVEL else "above" if row.difference > 0 else "below"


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
        return self.claims[[not is_decided(claim) for claim in self.claims.to_dict("records")]]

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

    def highest(self, corpora: Iterable[str], systems: Iterable[str]) -> float:
        """The top of the intervals of some methods that neither help nor hurt."""
        trials = product((f"{corpus}/methods/methods" for corpus in corpora), systems)
        return float(max(self.compared(*trial, "unclear").difference_high for trial in trials))

    def claim(self, name: str, verdict: str, size: str | None = None) -> Any:
        (row,) = self.claims[self.claims["claim"] == name].itertuples()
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

    def statistic(self, table: str, name: str) -> tuple[float, float]:
        """Ours, and the published one."""
        frame = self.tables[table]
        ((_, ours, published),) = frame[frame["statistic"] == name].to_numpy()
        return float(ours), float(published)

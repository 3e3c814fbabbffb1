"""One answer for each comparison that a report makes: it helped, it hurt, or it is unclear."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from matplotlib.ticker import MaxNLocator

from reorderlab.evaluate.significance import LEVEL
from reorderlab.report.sources import About
from reorderlab.report.table import Table

HELPED, HURT, UNCLEAR = "Helped", "Hurt", "No clear difference"
CEILING = "Against or as a ceiling"


@dataclass(frozen=True)
class Finding:
    system: str
    baseline: str
    test: str
    difference: float
    low: float
    high: float
    published: float | None
    p_holm: float
    family: str
    """The comparisons that `p_holm` is adjusted over."""
    table: str
    opens: bool
    """The report begins with it."""
    runs: int = 1
    """The most tuning runs that either system had."""
    is_thesis: bool = False
    has_ceiling: bool = False

    @property
    def outcome(self) -> str:
        if self.has_ceiling:
            return CEILING
        return UNCLEAR if self.p_holm > LEVEL else HELPED if self.difference > 0 else HURT

    @property
    def lost_to_adjustment(self) -> bool:
        return self.outcome == UNCLEAR and not self.low <= 0 <= self.high

    @property
    def key(self) -> object:
        """Two ids may name one system, and a table may have a claim's two the other way round."""
        figures = round(abs(self.difference), 6), round(self.high - self.low, 6)
        return self.test, figures if self.difference else frozenset([self.system, self.baseline])

    def reversed(self) -> "Finding":
        published = None if self.published is None else -self.published
        figures: dict[str, Any] = {
            "difference": -self.difference,
            "low": -self.high,
            "high": -self.low,
        }
        return replace(
            self, system=self.baseline, baseline=self.system, published=published, **figures
        )


def of_table(table: Table, about: About) -> Iterator[Finding]:
    runs = {row["system"]: row.get("runs", 1) for row in table.rows}
    rows = [row for row in table.rows if row["difference"] is not None]
    family = f"the {len(rows)} comparisons of table {table.id}" if len(rows) > 1 else ""
    for row in rows:
        # A paper's table is stood for by its thesis, and tuners are no method of reordering.
        found = _finding(row, family, table.id, about)
        opens = not table.paper and "worst" not in row
        yield replace(found, opens=opens, runs=max(runs[found.system], runs.get(found.baseline, 1)))


def findings(tables: Sequence[Table], claims: Table | None, about: About) -> list[Finding]:
    """Each comparison once. One that is a claim takes the claim's p, so that the two agree."""
    found: dict[object, Finding] = {}
    of_tables = (each for table in tables for each in of_table(table, about))
    for each in chain(_of_claims(claims, tables, about) if claims else (), of_tables):
        # A system that cannot reorder is no method: it shows what reordering gains.
        told = each.reversed() if each.system in about.monotone else each
        first = found.get(each.key, told)
        found[each.key] = replace(first, opens=first.opens or each.opens)
    opened = any(each.opens for each in found.values())
    return [each if opened else replace(each, opens=True) for each in found.values()]


def _of_claims(claims: Table, tables: Sequence[Table], about: About) -> Iterator[Finding]:
    sizes = Counter(claims.frame["paper"])
    for claim in claims.rows:
        if not (claim["metric"] == "work" or claim["margin"] or claim["minus"]):
            count, is_main = sizes[claim["paper"]], claim["claim"] in about.main_claims
            family = f"the {count} claims of its paper" if count > 1 else ""
            found = _finding(claim, family, table_of(claim, tables) or claims.id, about)
            runs = 2 if claim.get("tuning_noise") == "counted" else 1
            yield replace(found, opens=is_main, is_thesis=is_main, runs=runs)


def _finding(row: Mapping[str, Any], family: str, table: str, about: About) -> Finding:
    figures = {"low": row["difference_low"], "high": row["difference_high"]}
    figures |= {key: row[key] for key in ("system", "baseline", "test", "difference", "p_holm")}
    figures["has_ceiling"] = not {row["system"], row["baseline"]}.isdisjoint(about.ceilings)
    published = row["published_difference"]
    return Finding(**figures, published=published, family=family, table=table, opens=False)


def table_of(claim: Mapping[str, Any], tables: Sequence[Table]) -> str | None:
    """The id of the first table that shows a claim's own difference."""
    for table in tables:
        for row in table.rows:
            is_same = all(row[key] == claim[key] for key in ("system", "baseline", "test"))
            if is_same and math.isclose(row["difference"], claim["difference"], abs_tol=1e-6):
                return table.id
    return None


def axis(shown: Sequence[Finding]) -> list[float]:
    """Round ticks, from below the lowest figure to above the highest."""
    figures = [x for each in shown for x in (each.low, each.high, each.published or 0)]
    low, high = min(-0.1, *figures), max(0.1, *figures)
    return [float(tick) for tick in MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)]

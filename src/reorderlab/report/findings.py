"""One answer for each comparison that a report makes: it helped, it hurt, or it is unclear."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from matplotlib.ticker import MaxNLocator

from reorderlab.evaluate.significance import LEVEL
from reorderlab.report.sources import About
from reorderlab.report.table import Table

HELPED, HURT, UNCLEAR = "Helped", "Hurt", "No clear difference"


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

    @property
    def outcome(self) -> str:
        return UNCLEAR if self.p_holm > LEVEL else HELPED if self.difference > 0 else HURT

    @property
    def lost_to_adjustment(self) -> bool:
        return self.outcome == UNCLEAR and not self.low <= 0 <= self.high


def of_table(table: Table) -> Iterator[Finding]:
    rows = [row for row in table.rows() if row["difference"] is not None]
    family = f"the {len(rows)} comparisons of table {table.id}" if len(rows) > 1 else ""
    for row in rows:
        # A paper's table is stood for by its thesis, and tuners are no method of reordering.
        yield _finding(row, family, table.id, opens=not table.paper and "worst" not in row)


def findings(
    tables: Sequence[Table], claims: Sequence[Mapping[str, Any]], about: About
) -> list[Finding]:
    """Each comparison once. One that is a claim takes the claim's p, so that the two agree."""
    found: dict[object, Finding] = {}
    for each in chain(_of_claims(claims, tables, about.main_claims), *map(of_table, tables)):
        # Two ids may name one system, and a table may have a claim's systems the other way round.
        systems = frozenset(map(about.label, (each.system, each.baseline)))
        key = systems, each.test, round(abs(each.difference), 6)
        first = found.get(key, each)
        found[key] = replace(first, opens=first.opens or each.opens)
    opened = any(each.opens for each in found.values())
    return [each if opened else replace(each, opens=True) for each in found.values()]


def _of_claims(
    claims: Sequence[Mapping[str, Any]], tables: Sequence[Table], main: Collection[str]
) -> Iterator[Finding]:
    sizes = Counter(claim["paper"] for claim in claims)
    for claim in claims:
        if not (claim["metric"] == "work" or claim["margin"] or claim["minus"]):
            count = sizes[claim["paper"]]
            family = f"the {count} claims of its paper" if count > 1 else ""
            yield _finding(claim, family, table_of(claim, tables), claim["claim"] in main)


def _finding(row: Mapping[str, Any], family: str, table: str, opens: bool) -> Finding:
    figures = {"low": row["difference_low"], "high": row["difference_high"]}
    figures |= {key: row[key] for key in ("system", "baseline", "test", "difference", "p_holm")}
    published = row["published_difference"]
    return Finding(**figures, published=published, family=family, table=table, opens=opens)


def table_of(claim: Mapping[str, Any], tables: Sequence[Table]) -> str:
    """The id of the first table that has the most of a claim's two systems."""
    wanted = {claim["system"], claim["baseline"]}
    best = max(tables, key=lambda table: len(wanted & set(table.frame["system"])), default=None)
    return best.id if best else ""


def axis(shown: Sequence[Finding]) -> list[float]:
    """Round ticks, from below the lowest figure to above the highest."""
    figures = [x for each in shown for x in (each.low, each.high, each.published or 0)]
    low, high = min(-0.1, *figures), max(0.1, *figures)
    return [float(tick) for tick in MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)]

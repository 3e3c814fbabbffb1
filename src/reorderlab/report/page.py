"""`report.html`: the answer, verdicts, tables and the explorer, in one file that opens offline."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from reorderlab.report import display, explorer, findings, plots
from reorderlab.report.answer import answer
from reorderlab.report.claims import (
    CONSISTENT,
    LARGER,
    REPRODUCED,
    REVERSED,
    SMALLER,
    UNDECIDED,
    is_decided,
)
from reorderlab.report.explorer import Explanations, Pair
from reorderlab.report.plots import Curve
from reorderlab.report.sources import About
from reorderlab.report.table import Table
from reorderlab.report.templates import render


@dataclass(frozen=True)
class Report:
    name: str
    tables: Sequence[Table]
    """A table of claims among them gives the verdicts."""
    figures: Mapping[str, Sequence[Path]] = field(default_factory=dict)
    """SVG files to show with tables, by the table's id."""
    statistics: Sequence[Table] = ()
    """Of the corpus and the models."""
    tuning: Mapping[str, Sequence[Curve]] = field(default_factory=dict)
    """By system, for each run."""
    about: About = field(default_factory=About)
    corpus: Table | None = None
    """From `origins_table`."""
    explanations: Sequence[Explanations] = ()
    config: str = ""
    versions: Mapping[str, str] = field(default_factory=dict)
    input_hashes: Mapping[str, str] = field(default_factory=dict)
    cautions: Sequence[str] = ()
    """What bears on every score."""
    costs: Table | None = None


def _judged_and_compared(report: Report) -> tuple[list[Table], list[Table]]:
    claims = [t for t in report.tables if "verdict" in t.frame and len(t.frame)][:1]
    return claims, [
        t for t in report.tables if "difference" in t.frame and "verdict" not in t.frame
    ]


def _findings(report: Report) -> list[findings.Finding]:
    claims, compared = _judged_and_compared(report)
    return findings.findings(compared, next(iter(claims), None), report.about)


def report_answer(report: Report) -> list[str]:
    return answer(_findings(report), report.about, report.cautions)


def report_page(report: Report, plot_folder: Path) -> str:
    """The report's HTML. Its plots also go into `plot_folder`, as SVG and PDF."""
    (claims, compared), found = _judged_and_compared(report), _findings(report)
    _write_forests(compared, claims, plot_folder)
    tuning = {
        name: _embedded(plots.plot_tuning(name, curves, plot_folder))
        for name, curves in _tuning_groups(report).items()
    }
    return render(
        "report.html",
        report=report,
        about=report.about,
        findings=found,
        outcomes=[findings.HELPED, findings.HURT, findings.UNCLEAR, findings.CEILING],
        answer=report_answer(report),
        decided={each.key: each for each in found},
        own_findings={table.id: list(findings.of_table(table, report.about)) for table in compared},
        axis=findings.axis,
        verdicts=_verdicts(claims[0], compared) if claims else None,
        tuning=tuning,
        figures={table: list(map(_embedded, paths)) for table, paths in report.figures.items()},
        explorer=_explorer(report),
        cell=display.cell,
        interval=display.interval_cell,
        longest=explorer.LONGEST,
    )


def _write_forests(tables: Sequence[Table], claims: Sequence[Table], folder: Path) -> None:
    """For print. The page draws its own, which fit any screen."""
    for table in tables:
        if rows := _differences(table):
            plots.plot_forest(pd.DataFrame(rows), folder / f"forest-{table.id}.svg")
    differences = _overview(tables, claims)
    for work in (False, True):
        if rows := [row for row in differences if (row.get("metric") == "work") == work]:
            name = "forest.work.svg" if work else "forest.svg"
            plots.plot_forest(pd.DataFrame(rows), folder / name, work)


def _overview(tables: Sequence[Table], claims: Sequence[Table]) -> list[dict[str, Any]]:
    """The comparisons that no paper made come first, and then the claims stand for the others."""
    judged = [row for table in claims for row in _differences(table)]
    shown = {frozenset([row["system"], row["baseline"]]) for row in judged}
    own = [
        row | {"name": f"{table.id}: {row['name']}"}
        for table in tables
        for row in _differences(table)
        if not judged
        or (row["published_difference"] is None and {row["system"], row["baseline"]} not in shown)
    ]
    return own + judged


def _differences(table: Table) -> list[dict[str, Any]]:
    def name(row: Mapping[str, Any]) -> str:
        test = "" if "test" in table.hidden else f" ({row['test']})"
        return str(row.get("claim") or row["label"]) + test

    return [{**row, "name": name(row)} for row in table.rows if row["difference"] is not None]


def _verdicts(claims: Table, tables: Sequence[Table]) -> dict[str, Any]:
    rows = [row | {"table": findings.table_of(row, tables) or claims.id} for row in claims.rows]
    papers: dict[str, list[dict[str, Any]]] = {}
    for row in rows:
        papers.setdefault(row["paper"], []).append(row)
    counts = Counter(row["verdict"] for row in rows)
    sizes = Counter(row["size"] for row in rows)
    return {
        "papers": papers,
        "counts": {verdict: counts[verdict] for verdict in (REPRODUCED, UNDECIDED, REVERSED)},
        "sizes": {size: sizes[size] for size in (SMALLER, CONSISTENT, LARGER)},
        "decided": sum(map(is_decided, rows)),
        "unmeasured": any(row["tuning_noise"] == "not measured" for row in rows),
        "notes": claims.notes,
    }


def _tuning_groups(report: Report) -> dict[str, dict[str, Sequence[Curve]]]:
    """The curves of each BLEU table's systems, then those of the systems in no such table."""
    groups = {t.id: list(t.frame["system"]) for t in report.tables if "bleu_low" in t.frame}
    shown = {system for systems in groups.values() for system in systems}
    groups["other-systems"] = [system for system in report.tuning if system not in shown]
    label = report.about.distinct
    curves = {
        name: {label(each): report.tuning[each] for each in systems if report.tuning.get(each)}
        for name, systems in groups.items()
    }
    return {name: group for name, group in curves.items() if group}


def _explorer(report: Report) -> str | None:
    pairs: list[Pair] = list(
        dict.fromkeys(
            (row["baseline"], row["system"])
            for table in report.tables
            for row in table.rows
            if row.get("baseline") and row.get("system")
        )
    )
    tests = [test for test in report.explanations if test.files]
    sentences = [
        sentence
        for test in tests
        for sentence in explorer.select(test, pairs, explorer.RECORDS // len(tests))
    ]
    groups = {
        t.title: list(t.frame["system"].unique()) for t in report.tables if "bleu_low" in t.frame
    }
    names = {system: each.model_dump() for system, each in report.about.names.items()}
    total = sum(len(test.references[0]) for test in tests)
    more = {"pairs": pairs, "groups": list(groups.items()), "names": names, "total": total}
    return explorer.pack(sentences, **more) if sentences else None


def _embedded(svg: Path) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.read_bytes()).decode()}"

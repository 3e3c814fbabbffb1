"""Write `report.html` and `plots/`, from the tables and all that they were made of."""

import ast
import csv
import textwrap
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from reorderlab import store
from reorderlab.corpus.prepared import load_references
from reorderlab.experiment.job import Job, run
from reorderlab.experiment.kinds import KINDS
from reorderlab.experiment.record import RecordedSystem
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.io.privacy import without_folders
from reorderlab.report.explorer import Explanations
from reorderlab.report.figures import TableOrigin
from reorderlab.report.page import JobCost, Report, report_answer, report_page
from reorderlab.report.plots import Curve
from reorderlab.report.results import overlap_notes
from reorderlab.report.runs import Run
from reorderlab.report.sizes import size_tables
from reorderlab.report.sources import About, Origin, origins_table, package_versions
from reorderlab.report.table import Table


def report(
    job: Job,
    name: str,
    tables: dict[str, Path],
    table_origins: dict[str, TableOrigin],
    results: list[Run],
    systems: dict[str, RecordedSystem],
    tests: dict[str, Path],
    config: dict[str, Any],
    about: About,
    input_hashes: dict[str, str],
    made_of: list[Path],
    origins: Sequence[Origin] = (),
) -> None:
    plots = job.out / "plots"
    plots.mkdir()
    options = {system: each.options for system, each in systems.items()}
    shown = without_folders(config | {"systems": options}, map(Path, input_hashes))
    read = {name: Table.read(folder) for name, folder in tables.items()}
    figures = {
        name: KINDS[origin.settings.kind].draw(read[name], origin, options, plots)
        for name, origin in table_origins.items()
    }
    contents = Report(
        name=name,
        tables=list(read.values()),
        figures={name: figure for name, figure in figures.items() if figure},
        statistics=size_tables(systems, results, about) if systems else [],
        tuning={system: _curves(each) for system, each in systems.items()},
        about=about,
        corpus=origins_table(origins) if origins else None,
        explanations=[_explanations(test, text, results) for test, text in tests.items()],
        config=yaml.safe_dump(shown, allow_unicode=True, sort_keys=False, default_flow_style=None),
        versions=package_versions(),
        input_hashes=_by_short_names(input_hashes),
        cautions=overlap_notes([each.load() for each in results], about.distinct),
        costs=[cost for artifact in made_of for cost in _cost(artifact)],
    )
    (job.out / "report.html").write_text(report_page(contents, plots), encoding="utf-8")
    write_lines(job.out / "answer.txt", _wrapped(report_answer(contents)))


def _wrapped(paragraphs: list[str]) -> Iterator[str]:
    for number, text in enumerate(paragraphs):
        is_item = text.startswith("- ")
        if number and not is_item:
            yield ""
        yield from textwrap.wrap(text, 100, subsequent_indent="  " if is_item else "")


def _by_short_names(hashes: dict[str, str]) -> dict[str, str]:
    """Two files may have one name."""
    found: dict[str, list[str]] = {}
    for path, digest in hashes.items():
        found.setdefault(without_folders(path), []).append(digest)
    return {name: " ".join(digests) for name, digests in found.items()}


def _curves(system: RecordedSystem) -> list[Curve]:
    runs = (store.read_json(each / "weights.json") for each in system.weights.values())
    return [Curve(run["curve"], run["chosen"]) for run in runs]


def _explanations(test: str, text: Path, results: list[Run]) -> Explanations:
    files = {
        each.system: each.translation / "explanations.jsonl.gz"
        for each in results
        if (each.test, each.run) == (test, 1) and not each.given
    }
    return Explanations(test, load_references(text), files)


def _cost(artifact: Path) -> Iterator[JobCost]:
    """What the rule's `benchmark` measured."""
    if (path := artifact.with_suffix(".cost.tsv")).exists():
        row = next(csv.DictReader(read_lines(path), delimiter="\t"))
        figures = (row[name].replace("NA", "0") for name in ("cpu_time", "s", "max_rss"))
        yield JobCost(_purpose(artifact.parent.name), *map(float, figures))


@cache
def _purpose(stage: str) -> str:
    """The first sentence of its script."""
    script = ast.parse(Path(__file__).with_name(f"{stage}.py").read_bytes())
    return (ast.get_docstring(script) or stage).partition(".")[0]


run(report)

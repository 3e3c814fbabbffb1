"""Write `report.html` and `plots/`, from the tables and all that they were made of."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from reorderlab import store
from reorderlab.corpus.prepared import load_references
from reorderlab.experiment.job import Job, run
from reorderlab.experiment.kinds import KINDS
from reorderlab.experiment.record import RecordedSystem
from reorderlab.io.lines import write_lines
from reorderlab.io.privacy import without_folders
from reorderlab.report.answer import for_terminal
from reorderlab.report.costs import costs_table
from reorderlab.report.explorer import Explanations
from reorderlab.report.figures import TableOrigin
from reorderlab.report.page import Report, report_answer, report_page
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
        costs=costs_table(made_of, scripts=Path(__file__).parent),
    )
    (job.out / "report.html").write_text(report_page(contents, plots), encoding="utf-8")
    write_lines(job.out / "answer.txt", for_terminal(report_answer(contents)))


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


run(report)

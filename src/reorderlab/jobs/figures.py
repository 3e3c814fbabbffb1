"""The plots that go with single tables of the report."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from reorderlab import store
from reorderlab.jobs import STATISTICS
from reorderlab.jobs.files import load_recipe
from reorderlab.report.learning import learning_curves
from reorderlab.report.plots import WINDOW, plot_inversion_lengths, plot_learning_curves
from reorderlab.report.settings import TableSettings
from reorderlab.report.table import Table


def table_figures(
    tables: Mapping[str, Path], options: Mapping[str, Mapping[str, Any]], plots: Path
) -> dict[str, Path]:
    """An SVG file for each table that has a plot; `options` are each system's."""
    figures = {}
    for name, folder in tables.items():
        arguments = load_recipe(folder)["arguments"]
        settings = TableSettings(**arguments["settings"])
        if settings.kind == "inversion-lengths":
            model = Path(next(iter(arguments["sources"][0].values())))
            counts = store.read_json(model / STATISTICS)["inversion_lengths"]
            published = settings.published.get(f"within {WINDOW} words (%)")
            figures[name] = plot_inversion_lengths(counts, plots, published, name)
        elif settings.kind == "bleu" and (curves := learning_curves(Table.read(folder), options)):
            figures[name] = plot_learning_curves(name, curves, plots)
    return figures

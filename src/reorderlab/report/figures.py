"""The plots that go with single tables of the report."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from reorderlab import store
from reorderlab.report.learning import learning_curves
from reorderlab.report.plots import WINDOW, plot_inversion_lengths, plot_learning_curves
from reorderlab.report.settings import TableSettings
from reorderlab.report.table import Table
from reorderlab.settings import Settings

Options = Mapping[str, Mapping[str, Any]]
"""Each system's."""


class Layout(Settings):
    """What a table was made from."""

    settings: TableSettings
    sources: list[dict[str, Path]] = []


def learning_figure(table: Table, layout: Layout, options: Options, plots: Path) -> Path | None:
    curves = learning_curves(table, options)
    return plot_learning_curves(table.id, curves, plots) if curves else None


def inversions_figure(table: Table, layout: Layout, options: Options, plots: Path) -> Path:
    model = next(iter(layout.sources[0].values()))
    counts = store.read_json(model / store.STATISTICS)["inversion_lengths"]
    published = layout.settings.published.get(f"within {WINDOW} words (%)")
    return plot_inversion_lengths(counts, plots, published, table.id)

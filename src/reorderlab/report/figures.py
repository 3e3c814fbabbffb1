"""The plots that go with single tables of the report."""

from collections.abc import Iterator, Mapping
from itertools import compress
from pathlib import Path
from typing import Any

from reorderlab import store
from reorderlab.report.learning import learning_curves
from reorderlab.report.plots import WINDOW, plot_inversion_lengths, plot_learning_curves, plot_sweep
from reorderlab.report.settings import SweepPoint, TableSettings
from reorderlab.report.table import Table
from reorderlab.settings import Settings

Options = Mapping[str, Mapping[str, Any]]
"""Each system's."""


class TableOrigin(Settings):
    """What a table was made from."""

    settings: TableSettings
    sources: list[dict[str, Path]] = []
    swept: dict[str, SweepPoint] = {}
    """By system."""


def bleu_figures(table: Table, origin: TableOrigin, options: Options, plots: Path) -> list[Path]:
    curves = learning_curves(table, options)
    learning = [plot_learning_curves(table.id, curves, plots)] if curves else []
    return [*learning, *_sweep_figures(table, origin.swept, plots)]


def _sweep_figures(table: Table, swept: Mapping[str, SweepPoint], plots: Path) -> Iterator[Path]:
    """One for each test set and swept option, with a line for each value of the other options."""
    for test, rows in table.frame.groupby("test", sort=False):
        inside = rows["system"].isin(list(swept))
        others = dict(zip(rows["label"][~inside], rows["bleu"][~inside], strict=True))
        found = [swept[system] for system in rows["system"][inside]]
        for option in dict.fromkeys(option for point in found for option in point.values):
            has = [option in point.values for point in found]
            points = list(compress(found, has))
            frame = rows[inside][has].assign(
                x=_places([point.values[option] for point in points]),
                value=[point.spelled[option] for point in points],
                curve=[point.label(point.entry, without=option) for point in points],
            )
            name = f"sweep-{table.id}.{option}" + ("" if "test" in table.hidden else f".{test}")
            yield plot_sweep(option, frame.astype({"spread": float}), others, plots / f"{name}.svg")


def _places(values: list[Any]) -> list[float]:
    """Numbers stand at their size, and anything else in the order in which it was given."""
    if all(type(value) in (int, float) for value in values):
        return values
    distinct = list(dict.fromkeys(map(repr, values)))
    return [distinct.index(repr(value)) for value in values]


def inversions_figure(
    table: Table, origin: TableOrigin, options: Options, plots: Path
) -> list[Path]:
    model = next(iter(origin.sources[0].values()))
    counts = store.read_json(model / store.STATISTICS)["inversion_lengths"]
    published = origin.settings.published.get(f"within {WINDOW} words (%)")
    return [plot_inversion_lengths(counts, plots, published, table.id)]

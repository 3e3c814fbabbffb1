"""The plot of search quality against speed."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from benchmarks.measure import Row

_MEASURES = {
    "model score": "mean model score",
    "search errors %": "search errors (%)",
    "BLEU": "dev BLEU",
}
_STYLE = {"font.size": 9, "svg.hashsalt": "reorderlab", "svg.fonttype": "none"}


def plot_beams(rows: Sequence[Row], path: Path) -> None:
    """A column for each model, since scores under different weights do not compare."""
    models = pd.DataFrame(rows).groupby("model", sort=False)
    with matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=(10, 7), layout="constrained")
        grid = figure.subplots(len(_MEASURES), len(models), sharex="col", squeeze=False)
        for column, (model, frame) in zip(grid.T, models, strict=True):
            for axes, measure in zip(column, _MEASURES, strict=True):
                for decoder, curve in frame.groupby("decoder", sort=False):
                    label = "moses2" if decoder == "moses2" else "reorderlab"
                    axes.plot(curve["words/s"], curve[measure], "o-", markersize=4, label=label)
                    for beam, *point in curve[["beam", "words/s", measure]].itertuples(index=False):
                        axes.annotate(beam, point, (3, 4), textcoords="offset points", size=7)
                axes.set_xscale("log")
                axes.margins(0.1)
                axes.grid(alpha=0.3)
            column[0].set_title(model)
            column[-1].set_xlabel("source words per CPU second")
            column[-1].xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            column[-1].xaxis.set_major_formatter("{x:,.0f}")
            column[-1].xaxis.set_minor_formatter(NullFormatter())
        for axes, label in zip(grid[:, 0], _MEASURES.values(), strict=True):
            axes.set_ylabel(label)
        grid[0, 0].legend(title="points are beams")
        figure.savefig(path, metadata={"Date": None})

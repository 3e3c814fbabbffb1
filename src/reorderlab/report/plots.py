"""Plots, each written as SVG and PDF with the same bytes every time."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from reorderlab.arrays import Array
from reorderlab.report.display import cell

BLUE, ORANGE, GREY = "#1f5fa8", "#c2500a", "#8a929c"
WINDOW = 15
LONGEST_SHOWN = 60

_STYLE = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "font.size": 9,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.fonttype": "none",
    "svg.hashsalt": "reorderlab",
    "text.parse_math": False,
}


def plot_forest(differences: pd.DataFrame, path: Path, work: bool = False) -> Path:
    """Our differences and intervals against the published ones, in BLEU or in `work`.

    Reads the columns `name`, `difference`, `difference_low`, `difference_high` and
    `published_difference`, and of claims also `published_share` and `size`. Like every plot here,
    it returns the path of the SVG.
    """
    rows = np.arange(len(differences))
    unit = "change in the work of search (%)" if work else "BLEU, system minus baseline"
    ours, low, high, published = (
        differences[name].to_numpy(float)
        for name in ("difference", "difference_low", "difference_high", "published_difference")
    )
    with _figure(path, 7.5, 0.9 + 0.23 * len(rows)) as axes:
        for row in rows[::2]:
            axes.axhspan(row - 0.5, row + 0.5, color="#f2f4f6", linewidth=0)
        axes.axvline(0, color=GREY, linewidth=0.8)
        axes.hlines(rows, low, high, color=BLUE)
        axes.plot(ours, rows, "o", color=BLUE, markersize=5, label="here, with 95% interval")
        if not np.isnan(published).all():
            axes.plot(published, rows, "D", color=ORANGE, fillstyle="none", label="published")
        axes.set_yticks(rows, [_short(name, 60) for name in differences["name"]])
        axes.set(ylim=(len(rows) - 0.5, -0.5), xlabel=unit)
        axes.tick_params(left=False)
        axes.spines["left"].set_visible(False)
        if "size" in differences and differences["size"].count():
            sizes = zip(differences["published_share"], differences["size"], strict=True)
            labels = [
                cell("size", size) if pd.isna(share) else f"{share:z.0%} ({size})"
                for share, size in sizes
            ]
            beside = axes.secondary_yaxis("right")
            beside.set_yticks(rows, labels)
            beside.tick_params(right=False)
            beside.spines["right"].set_visible(False)
            axes.annotate("share of published", (1.01, 1.0), xycoords="axes fraction", va="bottom")
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return path


class Curve(NamedTuple):
    """Of one tuning run."""

    bleu: Sequence[float]
    kept: int
    """The iteration, from 0, whose weights were kept."""


def plot_tuning(name: str, curves: Mapping[str, Sequence[Curve]], folder: Path) -> Path:
    """Dev BLEU by iteration: a colour for each system of `curves`, a line for each of its runs."""
    path = folder / f"tuning-{name}.svg"
    with _figure(path, 5, 2.8) as axes:
        lines = []
        for number, runs in enumerate(curves.values()):
            style = f"C{number % 10}.{'-' if number < 10 else ':'}"
            for run, kept in runs:
                (line,) = axes.plot(range(1, len(run) + 1), run, style, linewidth=1)
                axes.plot(kept + 1, run[kept], f"C{number % 10}o", fillstyle="none", markersize=9)
            lines.append(line)
        axes.set(title=name, xlabel="iteration (ringed: the weights kept)", ylabel="dev BLEU")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        labels = [_short(system, 36) for system in curves]
        axes.legend(lines, labels, loc="center left", bbox_to_anchor=(1, 0.5))
    return path


def plot_learning_curves(
    name: str, curves: Mapping[str, Mapping[float, float]], folder: Path
) -> Path:
    """BLEU by the share of the training data: a line for each label of `curves`."""
    path, shares = folder / f"{name}.svg", sorted(set().union(*curves.values()))
    with _figure(path, 5, 2.8) as axes:
        lines = [
            axes.plot(list(c), list(c.values()), ".-", linewidth=1)[0] for c in curves.values()
        ]
        axes.set(title=name, xscale="log", xlabel="share of the training data", ylabel="BLEU")
        axes.set_xticks(shares, [f"{100 * share:.3g}%" for share in shares])
        axes.minorticks_off()
        axes.legend(lines, [_short(label, 30) for label in curves])
    return path


def plot_sweep(option: str, points: pd.DataFrame, others: Mapping[str, float], path: Path) -> Path:
    """BLEU by the value of an option, beside the level of some `others`.

    `points` has the columns `x`, `value` (as it is printed), `curve`, `bleu` and `spread`.
    """
    with _figure(path, 5, 2.8) as axes:
        lines: list[Any] = [
            axes.errorbar(curve["x"], curve["bleu"], curve["spread"].fillna(0), fmt=".-", lw=1)
            for _, curve in points.sort_values("x").groupby("curve")
        ]
        labels = sorted(set(points["curve"]))
        for number, bleu in enumerate(others.values(), len(lines)):
            lines.append(axes.axhline(bleu, color=f"C{number % 10}", linewidth=0.8, linestyle="--"))
        ticks = points.drop_duplicates("x")
        if 0 < 8 * ticks["x"].min() <= ticks["x"].max():
            axes.set_xscale("log")
            axes.minorticks_off()
        axes.set_xticks(ticks["x"], [_short(value, 16) for value in ticks["value"]])
        spread = "\n(bars: SD between runs)" if points["spread"].count() else ""
        axes.set(xlabel=option, ylabel=f"BLEU{spread}")
        labels = [_short(label, 30) for label in (*labels, *others)]
        axes.legend(lines, labels, loc="center left", bbox_to_anchor=(1, 0.5))
    return path


def plot_inversion_lengths(
    counts_by_length: Array | Sequence[int],
    folder: Path,
    published: float | None = None,
    name: str = "inversion-lengths",
) -> Path:
    """Inverted examples by source length; `counts_by_length[n]` have `n` words in both blocks.

    `published` is a paper's percentage of them within `WINDOW` words.
    """
    path, counts = folder / f"{name}.svg", np.asarray(counts_by_length)
    total = int(counts.sum())
    shares = 100 * counts / max(1, total)
    summary = f"{shares[: WINDOW + 1].sum():.2f}% within {WINDOW} words"
    summary += f"\n(published: {published:.2f}%)" if published is not None else ""
    with _figure(path, 5, 2.8) as axes:
        shown = shares[: LONGEST_SHOWN + 1]
        axes.bar(range(len(shown)), shown, color=[BLUE] * (WINDOW + 1) + [GREY] * LONGEST_SHOWN)
        axes.axvline(WINDOW + 0.5, color=ORANGE, linewidth=0.8, linestyle="--")
        if total:
            axes.text(WINDOW + 1.5, 0.95, summary, va="top", transform=axes.get_xaxis_transform())
        axes.set(
            title=f"Lengths of {total:,} inverted examples",
            xlabel="source words in the two blocks",
            ylabel="share of inverted examples (%)",
            xlim=(0.5, max(len(shown), 2 * WINDOW + 5)),
        )
    return path


@contextmanager
def _figure(path: Path, width: float, height: float) -> Iterator[Axes]:
    # A user's own Matplotlib settings must not change the bytes.
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        # The SVG keeps such text, and the browser has a font for it.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure((width, height), layout="constrained")
        yield figure.subplots()
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path, metadata={"Date": None, "Creator": None})
        figure.set_layout_engine("none")  # Laying out again would only cost time.
        figure.savefig(path.with_suffix(".pdf"), metadata={"CreationDate": None})


def _short(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"

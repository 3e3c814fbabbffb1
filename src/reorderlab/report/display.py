"""How a frame's columns are headed and its numbers are printed, in every format for readers."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

HEADINGS = {
    "label": "system",
    "bleu": "BLEU",
    "spread": "run SD",
    "difference": "diff.",
    "published_difference": "published diff.",
    "published_share": "share of published",
    "share": "value",
    "share_difference": "diff.",
    "ribes": "RIBES",
    "work": "candidates/sentence",
    "p_value": "p",
    "p_holm": "p (Holm)",
    "nist": "NIST",
    "meteor": "METEOR",
    "chrf": "chrF",
    "ter": "TER",
    "seconds": "s/sentence",
    "backoff": "back-off %",
    "tagged": "tagged %",
}
_THREE_DECIMALS = {"tau", "ribes", "share", "length_ratio", "right", "missed", "log_loss"}
_TWO_DECIMALS = {"bleu", "published", "spread", "worst", "best", "detectable"}


@dataclass(frozen=True)
class Column:
    name: str
    heading: str
    cells: list[str]
    numeric: bool
    bold: Collection[int] = ()
    """Rows, from 0."""
    marks: Mapping[int, str] = field(default_factory=dict)


def columns(frame: pd.DataFrame, hidden: Collection[str] = ()) -> list[Column]:
    """The columns that hold anything, with each pair `x_low`, `x_high` joined as an interval."""
    if {"system", "label", "baseline"} <= set(frame):
        labels = dict(zip(frame["system"], frame["label"], strict=True))
        frame = frame.assign(baseline=[labels.get(name, name) for name in frame["baseline"]])
    shown = []
    for name in frame.columns:
        values = frame[name].dropna().tolist()
        stem, _, end = name.rpartition("_")
        interval = end in ("low", "high") and {f"{stem}_low", f"{stem}_high"} <= set(frame)
        if name in hidden or (len(frame) and not values) or (interval and end == "high"):
            continue
        if interval:
            ends = zip(frame[name], frame[f"{stem}_high"], strict=True)
            cells = ["" if pd.isna(low) else interval_cell(stem, low, high) for low, high in ends]
            title = f"{heading(stem)} interval"
            shown.append(Column(f"{stem}_interval", title, cells, numeric=True))
        else:
            numeric = all(map(_is_number, values))
            # A column of BLEU scores keeps its decimals, whatever they are; one of counts has none.
            scores = name in _TWO_DECIMALS and "bleu" in frame
            whole = numeric and not scores and all(value % 1 == 0 for value in values)
            # Where each row is another statistic, counts and means share a column.
            counts = whole or "statistic" in frame
            cells = [cell("bleu" if scores else name, value, counts) for value in frame[name]]
            shown.append(Column(name, heading(name), cells, numeric))
    return shown


def heading(name: str) -> str:
    if name not in HEADINGS and name.startswith("published_"):
        return f"published {heading(name.removeprefix('published_'))}"
    stem, _, end = name.rpartition("_")
    if name not in HEADINGS and end in ("difference", "p"):
        return f"{heading(stem)} {HEADINGS.get(end, end)}"
    if swaps := re.fullmatch(r"(\w+)_swaps_(\d+)_(\w+)", name):
        return f"{swaps[1]} swaps, " + (
            f"{swaps[2]}+" if swaps[3] == "up" else f"{swaps[2]}-{swaps[3]}"
        )
    return HEADINGS.get(name, name.replace("_", " "))


def cell(name: str, value: Any, counts: bool = False) -> str:
    """One value of the column `name`; with `counts`, a whole number has no decimals."""
    if pd.isna(value):
        return ""
    if not _is_number(value):
        return one_line(str(value))
    if name in ("p_value", "p_holm") or name.endswith("_p"):
        return "<0.001" if value < 0.001 else f"{value:.3f}"
    if name == "data_needed":
        return f"{math.ceil(value):,}×"
    if name == "published_share":
        return f"{value:z.0%}"
    if name.removesuffix("_difference") in _THREE_DECIMALS:
        return f"{value:+z.3f}" if name.endswith("_difference") else f"{value:z.3f}"
    if name.endswith("difference") or name == "adjusted":
        return f"{value:+z.2f}"
    if (counts and value % 1 == 0) or abs(value) >= 1000:
        return f"{value:z,.0f}"
    if 0 < abs(value) < 1 and name not in ("bleu", "detectable", "margin"):
        # Two significant digits at least: a sentence may take a fraction of a millisecond.
        return f"{value:z.{min(6, max(3, 1 - math.floor(math.log10(abs(value)))))}f}"
    return f"{value:z.2f}"


def interval_cell(name: str, low: float, high: float) -> str:
    """An interval that excludes 0 is printed with enough decimals to show that."""
    ends = [cell(name, low), cell(name, high)]
    for place, end in enumerate((low, high)):
        if (low > 0 or high < 0) and not ends[place].strip("+-0."):
            ends[place] = np.format_float_positional(end, 1, fractional=False, sign=True)
    return f"[{ends[0]}, {ends[1]}]"


def one_line(text: str) -> str:
    """Line breaks, tabs and other control characters would break a table's rows."""
    return " ".join("".join(c if c >= " " else " " for c in text).split())


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)

"""Every measure of word order for aligned outputs, each with its interval and its test."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reorderlab.arrays import Array, Ragged, Text
from reorderlab.evaluate import order
from reorderlab.evaluate.scores import by_sentence, ribes_of
from reorderlab.evaluate.significance import METRICS, Runs, contrast, summarize
from reorderlab.languages.language import Language

Figures = dict[str, float | None]


class Linked(NamedTuple):
    """An output or a reference, with its links to the source."""

    lines: Sequence[str]
    words: Text
    links: Ragged

    def places(self, source: Text) -> list[Array]:
        return list(map(order.places_of, self.links, source.ids.lengths))


def measure_orders(
    source: Text,
    outputs: Sequence[Linked],
    references: Sequence[Linked],
    target: Language,
    documents: Array | None = None,
) -> list[Figures]:
    """For each output. A figure that nothing could be measured of is None."""
    wanted = list(zip(*(each.places(source) for each in references), strict=True))
    choices = by_sentence([each.lines for each in references])
    measured = []
    for output in outputs:
        places = output.places(source)
        found = {"monotonicity": order.mean_statistics(map(order.monotonicity, places))}
        if references:
            found |= order.order_statistics(places, list(map(_nearest, places, wanted)))
            found["ribes"] = ribes_of(output.lines, choices, target)
        measured.append(found | {"unaligned": order.unaligned_statistics(places)})
    return [_figures(each, measured[0], documents) for each in measured]


def _nearest(places: Array, references: Sequence[Array]) -> Array:
    """A sentence has several right orders, so it counts against the nearest reference."""
    taus = [order.kendall_tau(places, wanted) for wanted in references]
    return references[int(np.nan_to_num(taus, nan=-2).argmax())]


def _figures(own: dict[str, Array], first: dict[str, Array], documents: Array | None) -> Figures:
    figures: Figures = {}
    for name, statistics in own.items():
        keys = [name, f"{name}_low", f"{name}_high"]
        summary = summarize([statistics], documents, METRICS[name])
        values = [summary.mean, summary.low, summary.high]
        if own is not first:
            keys += [
                f"{name}_{end}" for end in ("difference", "difference_low", "difference_high", "p")
            ]
            systems = {"first": Runs([first[name]]), "own": Runs([statistics])}
            found = contrast({"first": -1, "own": 1}, systems, documents, METRICS[name])
            values += (
                [found.difference, *found.interval(), found.p_value] if first[name].any() else []
            )
        figures |= dict.fromkeys(keys)
        if statistics[:, 1].any():
            figures |= {key: round(value, 6) for key, value in zip(keys, values, strict=False)}
        if "swaps" in name or name == "unaligned":
            count, total = statistics.sum(axis=0).tolist()
            figures |= {f"{name}_count": count, f"{name}_total": total}
    return figures

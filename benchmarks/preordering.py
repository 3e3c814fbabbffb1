"""`reorderlab preorder --learn` beside Nakagawa's top-down BTG preorderer, on the same links.

Run an experiment first, such as `benchmarks/preordering.yaml`, for a system's `train.*.txt` and
`gold.*.txt`. The peer reads a tag and a class for each word. As its manual allows, the tags are
coarse word classes.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import Cost, run
from reorderlab.align.bitext import Bitext, read_bitext
from reorderlab.evaluate.order import kendall_tau, places_of
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.lm.classes import cluster

_CLASSES = (32, 256)


def peer(build: Path, files: Path, train: Bitext, gold: Bitext, out: Path) -> tuple[Cost, Cost]:
    """Clustering the words is not counted."""
    classes = [cluster(train.source, count, runs=1, seed=1) for count in _CLASSES]
    for name, bitext in [("train", train), ("gold", gold)]:
        rows = ([words, *(map(each.of, words) for each in classes)] for words in bitext.source)
        lines = ("\t".join(" ".join(map(str, field)) for field in row) for row in rows)
        write_lines(out.with_name(name), lines)
    sizes = zip(train.source.ids.lengths, train.target.ids.lengths, strict=True)
    links = zip(sizes, read_lines(files / "train.links.txt"), strict=True)
    write_lines(out.with_name("links"), (f"{m}-{n} ||| {line}" for (m, n), line in links))
    model = out.with_name("peer")
    learning = run(
        *(build / "tdbtg_preorderer_train", "-input_annot", out.with_name("train")),
        *("-input_align", out.with_name("links"), "-output_model", model),
    )
    return learning, run(
        *(build / "tdbtg_preorderer_parse", "-input_model", model),
        *("-input_annot", out.with_name("gold"), "-output_result", out),
    )


def ours(files: Path, languages: list[str], out: Path) -> tuple[Cost, Cost]:
    command = sys.executable, "-m", "reorderlab", "preorder", out.with_name("ours")
    learning = run(
        *(*command, "--learn", files / "train.source.txt", files / "train.target.txt"),
        *("--links", files / "train.links.txt", "--languages", *languages),
    )
    return learning, run(*command, "--positions", stdin=files / "gold.source.txt", stdout=out)


def mean_tau(orders: list[list[int]], gold: Bitext) -> float:
    pairs = zip(orders, gold.links, strict=True)
    taus = [kendall_tau(np.argsort(order), places_of(links, len(order))) for order, links in pairs]
    return float(np.nanmean(taus))


def rows(build: Path, files: Path, languages: list[str], out: Path) -> Iterator[str]:
    train, gold = (
        read_bitext(*(files / f"{name}.{part}.txt" for part in ("source", "target", "links")))
        for name in ("train", "gold")
    )
    yield "order\ttau\tCPU s to learn\tCPU s to reorder"
    yield f"the source's\t{mean_tau([list(range(n)) for n in gold.source.ids.lengths], gold):.3f}"
    for name in ("reorderlab", "top-down BTG"):
        is_ours = name == "reorderlab"
        costs = ours(files, languages, out) if is_ours else peer(build, files, train, gold, out)
        tau = mean_tau([list(map(int, line.split())) for line in read_lines(out)], gold)
        yield "\t".join([name, f"{tau:.3f}", *(f"{cost.cpu_seconds:.1f}" for cost in costs)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks.preordering", description=__doc__)
    parser.add_argument("peer", type=Path, help="a build of google/topdown-btg-preordering")
    parser.add_argument("files", type=Path, help="a system's folder in results/")
    parser.add_argument("--languages", nargs=2, default=["ja", "en"])
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for line in rows(args.peer, args.files, args.languages, Path(folder, "orders")):
            print(line, flush=True)

"""Phrase tables and language models, from the same text files as Moses's."""

import gzip
from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.measure import Cost, Row, compare, run_module


def extraction(bench: Bench) -> Iterator[Row]:
    """`reorderlab extract` against steps 4 to 7 of train-model.perl; both write gzipped tables."""
    moses, length = bench.moses, bench.phrase_based.plan.system.max_phrase_length
    tables = [bench.scratch / "phrase-table.gz", bench.scratch / "reordering-table.gz"]

    def ours() -> Cost:
        return run_module(
            *("reorderlab", "extract", moses.source, moses.target, moses.links),
            *("--phrase-table", tables[0], "--reordering-table", tables[1]),
            *("--max-phrase-length", length),
        )

    rows = compare({"train-model.perl": moses.train, "reorderlab extract": ours}, bench.repeats)
    for row, table in zip(rows, [moses.phrase_table, tables[0]], strict=True):
        yield row | {"phrase pairs": _count_lines(table)}


def language_model(bench: Bench) -> Iterator[Row]:
    """`reorderlab lm` against lmplz, from text to an ARPA file, under the same memory limit."""
    moses, plan = bench.moses, bench.phrase_based.plan

    def ours() -> Cost:
        return run_module(
            *("reorderlab", "lm", moses.lm_text, bench.scratch / "lm.arpa"),
            *("--order", plan.system.lm_order, "--memory", plan.config.memory_mb),
        )

    yield from compare({"lmplz": moses.estimate, "reorderlab lm": ours}, bench.repeats)


def _count_lines(path: Path) -> int:
    with gzip.open(path) as file:
        return sum(block.count(b"\n") for block in iter(lambda: file.read(1 << 20), b""))

"""Leaving out a table's least needed columns, until it fits a page or a terminal."""

import re
from collections.abc import Callable, Sequence

from reorderlab.report.display import Column

# The earlier a pattern, the sooner its columns go, from the right. Any other goes after these.
_DISPENSABLE = [
    r"(?!bleu_|difference_).*_interval",
    r"detectable|data_needed|tuning_noise|published_share|margin|spread",
    r"bleu_interval",
    r"(?!published_).+_(difference|p)",
    r"p_value",
    r"published_(?!difference).+",
    r"runs|size|published_difference",
]
_NEEDED = {"test", "bleu", "difference", "baseline", "verdict"}


def fitted(
    columns: Sequence[Column], fits: Callable[[Sequence[Column]], bool]
) -> tuple[list[Column], list[str]]:
    """The columns that stay, and a note that names the others, if there are any."""
    names = {column.name for column in columns}

    def rank(column: Column) -> int:
        is_only_p = column.name == "p_value" and "p_holm" not in names
        found = (n for n, pattern in enumerate(_DISPENSABLE) if re.fullmatch(pattern, column.name))
        usual = len(_DISPENSABLE) + (column.name in _NEEDED or column.name.startswith("p_"))
        return usual if is_only_p else next(found, usual)

    kept = list(columns)
    from_the_right = columns[:0:-1]
    for column in sorted(from_the_right, key=rank):
        if fits(kept) or len(kept) <= 2:
            break
        kept.remove(column)
    left_out = "; ".join(column.heading for column in columns if column not in kept)
    return kept, [f"For want of room, only the TSV file has: {left_out}."] if left_out else []

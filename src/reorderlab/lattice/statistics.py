"""The figures that the paper reports on its patterns, in section 5.1 and Table 2."""

from collections.abc import Sequence

from reorderlab.lattice.patterns import Patterns


def pattern_statistics(patterns: Patterns, tags: Sequence[str] | None) -> dict[str, float]:
    """Before and after pruning by size and, if there are tags, after the filter."""
    found = patterns.extraction
    figures = {
        "pairs with a swap (%)": 100 * _ratio(found.pairs_with_swap, found.pairs),
        "patterns found": found.patterns,
        "schemes found": found.schemes,
        "mean non-terminals found": _ratio(found.nonterminals, found.patterns),
        "patterns of an allowed size": len(patterns),
        "schemes of an allowed size": len(patterns.schemes.values),
        "mean non-terminals of an allowed size": _ratio(
            len(patterns.treelets.values), len(patterns)
        ),
    }
    if tags:
        kept = patterns.filter(tags)
        figures["patterns with a functional word"] = len(kept)
        figures["schemes with a functional word"] = len(kept.schemes.values)
        removed = _ratio(len(patterns) - len(kept), len(patterns))
        figures["removed by the filter (%)"] = 100 * removed
        figures |= {f"patterns with {tag}": int(kept.holding([tag]).sum()) for tag in tags}
    return figures


def _ratio(part: int, whole: int) -> float:
    return part / whole if whole else 0.0

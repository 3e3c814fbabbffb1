"""The figures that the paper reports on its patterns and lattices."""

from collections.abc import Collection, Sequence

from reorderlab.decode.lattice import Lattice
from reorderlab.lattice.patterns import Patterns

# The rows of Table 2.
CONSTRUCTIONS = {
    "ba": ("BA",),
    "bei": ("LB", "SB"),
    "de (1st)": ("DEC", "DEG"),
    "de (2nd)": ("DER",),
    "de (3rd)": ("DEV",),
    "preposition": ("P",),
}


def pattern_statistics(patterns: Patterns, tags: Collection[str] | None) -> dict[str, float]:
    """Section 5.1 and Table 2, for the filter with these tags. Shares are percentages."""
    found, kept = patterns.extraction, patterns.filter(tags)
    figures = {
        "pairs": found.pairs,
        "pairs with a swap (%)": 100 * _ratio(found.pairs_with_swap, found.pairs),
        "extracted patterns": found.patterns,
        "extracted schemes": found.schemes,
        "extracted non-terminals": _ratio(found.nonterminals, found.patterns),
    }
    for stage, each in [("unfiltered", patterns), ("filtered", kept)]:
        figures[f"{stage} patterns"] = len(each)
        figures[f"{stage} schemes"] = len(each.schemes.values)
        figures[f"{stage} non-terminals"] = _ratio(len(each.treelets.values), len(each))
    figures["filtered out (%)"] = 100 * _ratio(len(patterns) - len(kept), len(patterns))
    for construction, markers in CONSTRUCTIONS.items():
        figures |= {f"{tag} patterns": int(kept.holding([tag]).sum()) for tag in markers}
        # As in the paper, a pattern counts once for each of the construction's tags.
        count = sum(figures[f"{tag} patterns"] for tag in markers)
        figures[f"{construction} (%)"] = 100 * _ratio(count, len(kept))
    return figures


def mean_nodes(lattices: Sequence[Lattice]) -> float:
    """Table 3."""
    return _ratio(sum(lattice.nodes for lattice in lattices), len(lattices))


def _ratio(part: float, whole: int) -> float:
    return part / whole if whole else 0.0

"""The table that judges the papers' claims, by their sign and by their size."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from reorderlab.evaluate.significance import LEVEL, Comparison
from reorderlab.report.results import Row, ScoredRuns, holm_column, overlap_notes, signature_notes
from reorderlab.report.settings import ClaimSettings, TableSettings
from reorderlab.report.table import Table

REPRODUCED, REVERSED, UNDECIDED = "reproduced", "reversed", "not distinguishable"
SMALLER, CONSISTENT, LARGER = "smaller", "consistent", "larger"

_NOTES = [
    f"A claim is {REPRODUCED} or {REVERSED} when the difference has the claimed or the opposite "
    f"sign and p is at most {LEVEL} after Holm's correction over its paper's claims.",
    f"Size: our effect is {SMALLER} or {LARGER} when the published difference lies outside our "
    f"interval, adjusted for the number of its paper's claims; otherwise it is {CONSISTENT}. "
    "The share is our difference over the published one.",
    "The published figure is taken as exact, though it was one run on the paper's own data.",
    "Detectable: the smallest true difference whose sign this experiment would find 4 times in 5. "
    "A claim is decided when its sign is, or when its size is not consistent. Data needed: about "
    "how many times the test documents and tuning runs would decide it, whatever the truth.",
]
_MARGIN_NOTE = (
    f"A claim with a margin says that two systems are equally good. It is {REPRODUCED} when the "
    f"difference is shown to lie within the margin, and {REVERSED} when shown to lie outside it."
)
_WORK_NOTE = (
    "Claims about work give the change, in percent, in the number of candidates that search "
    "scored, which need not be the change in its time. The papers measured only the time."
)


def claims_table(
    table_id: str, settings: TableSettings, claims: Mapping[str, ClaimSettings], results: ScoredRuns
) -> Table:
    """A verdict for each claim. One that names no test set is judged on the first of `results`."""
    if not claims:
        note = "No claim is about the systems of this experiment."
        empty = pd.DataFrame(columns=["claim", "verdict", "size"])
        return Table(table_id, settings.title, empty, [note])

    families = Counter(claim.paper for claim in claims.values())
    frame = pd.DataFrame(
        {"claim": name, **_judge(claim, results, families[claim.paper])}
        for name, claim in claims.items()
    )
    frame["p_holm"] = frame.groupby("paper")["p_value"].transform(holm_column)
    frame["verdict"] = frame["verdict"].where(frame["p_holm"] <= LEVEL, UNDECIDED)
    frame["detectable"] = frame["detectable"].where(frame["verdict"] == UNDECIDED)
    frame["data_needed"] = [data_needed(row) for row in frame.to_dict("records")]

    tests, work = list(frame["test"].unique()), "work" in set(frame["metric"])
    notes = [settings.note] if settings.note else []
    notes += _NOTES
    if frame["margin"].count():
        notes.append(_MARGIN_NOTE)
    if work:
        notes.append(_WORK_NOTE)
    counts = "; ".join(f"{count} of {paper}" for paper, count in families.items())
    notes.append(
        f"p (Holm) is adjusted over the claims of one paper that are judged here: {counts}."
    )
    notes += [f"Test set: {', '.join(tests)}.", *results.resampling_notes(tests)]
    notes += overlap_notes(results.all)
    notes += signature_notes(list(frame["metric"].unique()), results.all)
    hidden = ["paper", "section", "text", "system", "baseline", "minus", "p_value"]
    if len(tests) == 1:
        hidden.append("test")
    if not work:
        hidden.append("metric")
    return Table(table_id, settings.title, frame, notes, hidden)


def is_decided(claim: Mapping[Any, Any]) -> bool:
    """Whether a row of the table is decided, by its sign or by its size."""
    return claim["verdict"] != UNDECIDED or claim["size"] in (SMALLER, LARGER)


def data_needed(claim: Mapping[Any, Any]) -> float | None:
    """How many times the data would decide a row of the table, if it is undecided.

    Its adjusted interval holds both the published difference and 0, or an end of its margin. An
    interval that is narrower than the gap between them cannot, and four times the data halves its
    width. With no published difference, ours stands in.
    """
    published = claim["published_difference"]
    effect = abs(claim["difference"] if pd.isna(published) else published)
    gap = effect if pd.isna(claim["margin"]) else claim["margin"] - effect
    if is_decided(claim) or gap <= 0:
        return None
    return float(((claim["adjusted_high"] - claim["adjusted_low"]) / gap) ** 2)


def _judge(claim: ClaimSettings, results: ScoredRuns, family: int) -> Row:
    """A claim's row, with the verdict that it has if its p-value survives Holm's correction."""
    test = claim.test or results.all[0].test
    comparison = results.contrast(claim.weights, test, claim.metric)

    def shown(difference: float) -> float:
        # The cap keeps the vast interval of a test set of two documents from overflowing.
        return 100 * math.expm1(min(difference, 50)) if claim.metric == "work" else difference

    # Holm's strictest step, which a lone true effect has to pass.
    level = LEVEL / family
    difference = shown(comparison.difference)
    low, high = map(shown, comparison.interval())
    adjusted_low, adjusted_high = map(shown, comparison.interval(level))
    p_value, holds = _test(claim, comparison)
    directed = claim.margin is None
    return {
        **claim.model_dump(include={"paper", "section", "text", "system", "baseline", "metric"}),
        "test": test,
        "difference": difference,
        "difference_low": low,
        "difference_high": high,
        "published_difference": claim.published,
        "p_value": p_value,
        "p_holm": None,
        "verdict": REPRODUCED if holds else REVERSED,
        "detectable": abs(shown(claim.sign * comparison.detectable(level))) if directed else None,
        "tuning_noise": "counted" if comparison.tuning_measured else "not measured",
        "size": _size(claim, difference, adjusted_low, adjusted_high),
        "published_share": difference / claim.published if claim.published and directed else None,
        "adjusted_low": adjusted_low,
        "adjusted_high": adjusted_high,
        "margin": claim.margin,
        "minus": claim.minus and f"{claim.minus.system} against {claim.minus.baseline}",
    }


def _test(claim: ClaimSettings, comparison: Comparison) -> tuple[float, bool]:
    """The p-value, and whether the evidence is for the claim."""
    if claim.margin is None:
        return comparison.p_value, comparison.difference * claim.sign > 0
    # Only one of the two conclusions can be wrong, so each may use the whole level.
    within, beyond = comparison.p_within(claim.margin), comparison.p_beyond(claim.margin)
    return min(within, beyond), within < beyond


def _size(claim: ClaimSettings, difference: float, low: float, high: float) -> str | None:
    if claim.published is None:
        return None
    if low <= claim.published <= high:
        return CONSISTENT
    effect = claim.sign * difference if claim.margin is None else abs(difference)
    return LARGER if effect > abs(claim.published) else SMALLER

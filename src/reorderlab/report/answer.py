"""The short answer, in plain sentences: it opens the report, and ends a run."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from reorderlab.report.display import cell
from reorderlab.report.findings import HELPED, HURT, UNCLEAR, Finding
from reorderlab.report.settings import Naming
from reorderlab.report.sources import About

_LISTED = 3
_TERMS = (
    "Languages put their words in different orders, so a translation system must decide which "
    "source words to move. That is reordering. BLEU, from 0 to 100, says how close a system's "
    "translations are to human ones."
)
_READING = (
    "The brackets hold a 95% interval for the gain. p is the chance of so large a difference "
    "between systems that are equally good; it allows for the other comparisons made with it. "
    "A method helped or hurt if p is at most 0.05."
)


def answer(findings: Sequence[Finding], about: About, cautions: Sequence[str]) -> list[str]:
    """Its paragraphs. One that starts with a dash is an item of a list."""
    if not findings:
        return []
    methods = [each for each in findings if not each.has_ceiling]
    basic = [each for each in methods if each.baseline in about.monotone and each.published is None]
    return [
        _TERMS,
        *_of_reordering(basic[:1], about),
        *_of_methods([each for each in methods if each not in basic[:1]], about),
        *_of_ceiling(findings, about),
        _READING,
        _limits(findings, cautions),
    ]


def for_terminal(paragraphs: Sequence[str]) -> Iterator[str]:
    for number, text in enumerate(paragraphs):
        is_item = text.startswith("- ")
        if number and not is_item:
            yield ""
        yield from textwrap.wrap(text, 100, subsequent_indent="  " if is_item else "")


def _of_reordering(findings: Sequence[Finding], about: About) -> Iterator[str]:
    for each in findings:
        verdict = {HELPED: "helps", HURT: "hurts", UNCLEAR: "makes no clear difference"}
        yield f"Reordering {verdict[each.outcome]} here. {_told(each, about)}"


def _of_methods(findings: Sequence[Finding], about: About) -> Iterator[str]:
    if not findings:
        return
    counts = Counter(each.outcome for each in findings)
    whole = f"Of {len(findings)} comparisons of methods" if findings[1:] else "Of one comparison"
    yield (
        f"{whole}, {counts[HELPED]} found a gain, {counts[HURT]} a loss, and {counts[UNCLEAR]} no "
        "clear difference."
    )
    theses = [each for each in findings if each.is_thesis]
    gains = [each for each in findings if each.outcome == HELPED and not each.is_thesis]
    gains.sort(key=lambda each: -each.difference)
    groups = {"The papers' main methods:": theses, "The largest gains:": gains[:_LISTED]}
    if len(findings) <= _LISTED:
        groups = {"": list(findings)}
    for heading, group in groups.items():
        if heading and group:
            yield heading.replace("largest", "largest other") if theses else heading
        yield from (f"- {each.outcome}: {_told(each, about)}" for each in group)


def _of_ceiling(findings: Sequence[Finding], about: About) -> Iterator[str]:
    ceiling = next((each for each in findings if each.system in about.ceilings), None)
    if not ceiling:
        return
    told = f"A ceiling is no method, but shows how much word order can win. {_told(ceiling, about)}"
    shares = [
        f"{about.label(each.system)} takes {each.difference / ceiling.difference:.0%}"
        if each.outcome == HELPED
        else f"{about.label(each.system)} was not found to take any"
        for each in findings
        if (each.baseline, each.test) == (ceiling.baseline, ceiling.test) and not each.has_ceiling
    ]
    yield f"{told} Of that, {'; '.join(shares)}." if shares and ceiling.low > 0 else told


def _told(finding: Finding, about: About) -> str:
    system, baseline = map(about.label, (finding.system, finding.baseline))
    gain, low, high = (
        cell("difference", x) for x in (finding.difference, finding.low, finding.high)
    )
    p = cell("p_holm", finding.p_holm)
    p = p.replace("<", "< ") if p.startswith("<") else f"= {p}"
    told = f"{system} scores {gain} BLEU [{low}, {high}] against {baseline} "
    told += f"(on {finding.test}, p {p})."
    if finding.published is not None:
        told += f" Its paper found {cell('difference', finding.published)}."
    described = (
        [finding.system, finding.baseline]
        if finding.baseline in about.monotone
        else [finding.system]
    )
    for name in described:
        if description := about.names.get(name, Naming()).description:
            told += f" {about.label(name)}: {description}"
    return told


def _limits(findings: Sequence[Finding], cautions: Sequence[str]) -> str:
    reach = median((each.high - each.low) / 2 for each in findings)
    sentences = [
        f"What this cannot show: a gain of less than about {reach:.1f} BLEU is lost in chance "
        "here, so no clear difference does not mean none. Another corpus may give another answer.",
        *cautions,
    ]
    if once := sum(each.runs == 1 for each in findings):
        which = (
            "every comparison"
            if once == len(findings)
            else f"{once} of the {len(findings)} comparisons"
        )
        sentences.append(
            f"In {which}, each system was tuned once, so the intervals leave out the tuner's luck. "
            "`tuning: {runs: 3}` counts it."
        )
    return " ".join(sentences)

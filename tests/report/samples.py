"""Made-up results and explanations for the tests of tables and pages."""

import numpy as np
from evaluate.simulation import simulate

from reorderlab.evaluate.bleu import bleu
from reorderlab.evaluate.scores import Scores
from reorderlab.report.results import Result, ScoredRuns

HOSTILE = "</script><script>document.title='run'</script><img/src=x/onerror=document.title='run'>"
GAINS = {"base": 0, "twin": 0, "good": 0.3, "bad": -0.3}


def make_results(runs, tests=("news",), systems=GAINS):
    results = []
    for test in tests:
        for system in systems:
            _, outputs = simulate(np.random.default_rng(1), runs, 60, gain=GAINS[system])
            for run, statistics in enumerate(outputs, 1):
                values = {"bleu": float(bleu(statistics.sum(0))), "nist": 5.0 + run}
                signatures = {"bleu": "case:mixed|tok:13a", "nist": "order:5"}
                scores = Scores(values, signatures, statistics, statistics[:30])
                measures = {"seconds": 0.0042, "features": 171000}
                # A gain of 0.3 adds 0.1 to tau and saves 30% of the work.
                taus = np.arange(60) * 10 + round(1000 * GAINS[system] / 3)
                by_sentence = {
                    "tau": np.column_stack([taus, np.full(60, 1000)]),
                    "work": statistics[:, :1] * round(100 * (1 - GAINS[system])),
                }
                results.append(Result(system, test, run, scores, measures, by_sentence))
    return ScoredRuns(results)


def explanations(last="会议"):
    """One sentence as a monotone, a BTG and a lattice system translate it."""
    words = ["他们", "在", "约旦", "举行", last]
    english = {(0,): "they", (1, 2): "in Jordan", (3,): "held", (4,): f"a {last}"}
    place = ["PP", ["P", "在"], ["NP", ["NR", "约旦"]]]
    action = ["VP", ["VV", "举行"], ["NP", ["NN", last]]]
    tree = ["IP", ["NP", ["PN", "他们"]], ["VP", place, action]]

    def record(*order):
        return {
            "source": "".join(words),
            "words": words,
            "tree": tree,
            "output": " ".join(english[phrase] for phrase in order),
            "phrases": [{"source": p, "target": english[p].split()} for p in order],
        }

    def merge(begin, split, end, inverted):
        features = [["left label = PP", 1.25], [f"right last word = {last}", -0.5]]
        models = [
            {"name": "annotated", "probability": 0.87654, "features": features, "total": 1.96}
        ]
        return {"begin": begin, "split": split, "end": end, "inverted": inverted, "models": models}

    arcs = [[0, 1, "他们", 1], [1, 2, "举行", 0.7], [1, 5, "在", 0.3], [2, 3, last, 1]]
    arcs += [
        [3, 4, "在", 1],
        [4, 8, "约旦", 1],
        [5, 6, "约旦", 1],
        [6, 7, "举行", 1],
        [7, 8, last, 1],
    ]
    patterns = ["PP (P NP): [在] ⇄ [约旦]", f"VP (PP VP): [在 约旦] ⇄ [举行 {last}]"]
    lattice = {"arcs": arcs, "path": [0, 1, 3, 4, 5], "patterns": patterns}
    merges = [merge(3, 4, 5, False), merge(1, 3, 5, True), merge(0, 1, 5, False)]
    reordered = record((0,), (3,), (4,), (1, 2))
    return {
        "base": record(*english),
        "good": {**reordered, "merges": merges},
        "bad": {**reordered, "lattice": lattice},
    }


EMPTY = {"source": "", "words": [], "tree": [], "output": "", "phrases": [], "merges": []}

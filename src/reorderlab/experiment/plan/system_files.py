"""The files under `results/<name>/systems/<system>/`, and the artifacts that they are copied from.

A table publishes the first kind with itself. The others are made only on request.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from reorderlab.experiment.artifacts import Artifact
from reorderlab.experiment.plan.system import SystemPlan

Source = tuple[Callable[[], Artifact], str]
"""What names an artifact, which may read a user's files or fail, and a file of that artifact."""
Listing = Iterator[tuple[str, Source]]


def tested(plan: SystemPlan, test: str) -> Listing:
    for run in plan.runs:
        yield f"{test}.run{run}.txt", (partial(plan.translation, test, run), "translation.txt")
        if not plan.system.outputs:
            yield f"weights.run{run}.json", (partial(plan.weights, run), "weights.json")
    if plan.system.lattices:
        yield f"{test}.plf", (partial(plan.lattices, test), "lattices.plf")


def on_request(plan: SystemPlan, with_tau: Callable[[str], bool]) -> Listing:
    """`with_tau` tells the test sets on which the system's word order is measured."""
    system, tests = plan.system, plan.corpus.tests
    for test in tests:
        yield from tested(plan, test)
        for run in plan.runs:
            yield from _of_run(plan, test, run, with_tau(test))
    if system.outputs:
        return
    for name in dict.fromkeys(["train", "dev", *tests]):
        tokens = cache(partial(_tokens, plan, name))
        for kind in ("source", "target", "trees"):
            yield f"{name}.{kind}.txt", (tokens, f"{kind}.txt")
        yield f"{name}.links.txt", (partial(_links, plan, name), "links.txt")
    yield "phrase-table.gz", (partial(_phrase_table, plan), "phrase-table.gz")
    for model in system.reordering_models if system.decoder == "btg" else ():
        for kind in ("examples", "features"):
            yield f"{kind}.{model}.tsv", (partial(_listed, plan, kind, model), f"{kind}.tsv")


def _of_run(plan: SystemPlan, test: str, run: int, tau: bool) -> Listing:
    stem, prefix = f"{test}.run{run}", f"{plan.system.decoder} run{run}"

    @cache
    def derivations() -> Artifact:
        return Artifact("derivations", prefix, **plan.decoding(test, run))

    def sentences() -> Artifact:
        result, searched = plan.result(test, run, tau), not plan.system.outputs
        decoded = derivations() if searched else None
        return Artifact("sentence_scores", prefix, result=result, derivations=decoded)

    def n_best() -> Artifact:
        decoding: dict[str, Any] = plan.decoding(test, run) | {"text": None}
        return Artifact("n_best", prefix, **decoding, size=plan.config.n_best)

    yield f"{stem}.sentences.tsv", (sentences, "sentences.tsv")
    if not plan.system.outputs:
        yield f"{stem}.nbest.txt", (n_best, "nbest.txt")
        for name in ("order.txt", "derivations.jsonl"):
            yield f"{stem}.{name}", (derivations, name)


def _is_training(plan: SystemPlan, name: str) -> bool:
    """A test set may be called `train` too, and then has the name."""
    return name == "train" and name not in plan.corpus.tests


def _tokens(plan: SystemPlan, name: str) -> Artifact:
    held_out: dict[str, Any] = {}
    if not _is_training(plan, name):
        held_out = {**plan.held_out(name), "target_side": plan.target_side}
    return Artifact(
        "written_tokens", "train" if not held_out else "held-out", pairs=plan.pairs, **held_out
    )


def _links(plan: SystemPlan, name: str) -> Artifact:
    links = plan.links if _is_training(plan, name) else plan.reference_links(name)
    return Artifact("written_links", links.prefix, links=links)


def _phrase_table(plan: SystemPlan) -> Artifact:
    """Moses's format has no place for annotations."""
    source = plan.phrase_table.arguments["source"] | {"scheme": None}
    return Artifact("written_phrases", "plain", source=source, target_side=plan.target_side)


def _listed(plan: SystemPlan, kind: str, name: str) -> Artifact:
    model = plan.reordering_models[name]
    training = model.arguments["training"]
    return Artifact("written_model", model.prefix, model=model, training=training, kind=kind)

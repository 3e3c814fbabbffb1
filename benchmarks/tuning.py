"""One whole tuning run of the phrase-based system, beside mert-moses.pl with moses2."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.measure import Row, compare, run_job
from benchmarks.system import System
from reorderlab import store
from reorderlab.decode.moses_ini import UNKNOWN_SCALE
from reorderlab.experiment.artifacts import Recipe
from reorderlab.io.lines import write_lines
from reorderlab.model import load_weights
from reorderlab.tune.loop import initial_weights

# Moses does not tune the cost of a copied word: it stays at 100.
_MOSES_UNKNOWN = {"unknown": UNKNOWN_SCALE}


def tuning(bench: Bench) -> Iterator[Row]:
    """Our tuning job against mert-moses.pl, from the same weights on the same sentences."""
    moses, system, batch = bench.moses, bench.phrase_based, bench.phrase_based.batch
    start = dict(zip(batch.features, initial_weights(batch).tolist(), strict=True))
    source, artifact = moses.write_input(), _write_job(system, bench.scratch / "tuning")
    programs = {
        "mert-moses.pl": partial(moses.tune, moses.configure(start | _MOSES_UNKNOWN), source),
        "reorderlab": partial(run_job, artifact),
    }
    theirs, ours = compare(programs, bench.repeats)

    # Each decodes once more, untimed, with the weights that it chose.
    ini, iterations = moses.tuned
    moses.decode(ini, source)
    yield theirs | {"iterations": iterations, "BLEU": system.bleu(moses.output()[1])}
    found = batch.decode(batch.vector(load_weights(artifact)))
    iterations = len(store.read_json(artifact / "weights.json")["curve"])
    yield ours | {"iterations": iterations, "BLEU": system.bleu(found.best())}


def _write_job(system: System, folder: Path) -> Path:
    """The workflow's own job, with the sample in place of the dev set."""
    store.save(folder / "trees", system.dev)
    for number, lines in enumerate(system.raw_references, 1):
        write_lines(folder / "text" / f"reference{number}.txt", lines)
    arguments = system.arguments | {name: str(folder / name) for name in ("text", "trees")}
    Recipe.read(system.tuning).model_copy(update={"arguments": arguments}).write(folder / "weights")
    return folder / "weights"

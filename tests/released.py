"""Tiny exported systems, kept to prove that later releases still open them.

When the format of exports is raised, add a system that needs it, and run this file.
Never remake a released one.
"""

import json
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import toy

from reorderlab.export.manifest import FORMAT
from reorderlab.export.system import ExportedSystem

RELEASED = Path(__file__).resolve().parent / "workflow" / "released"
# Between them they hold every kind of stored model.
SYSTEMS = {
    "btg": {
        "annotated_phrases": True,
        "sentence_tags": True,
        "word_classes": 5,
        "reordering_models": {
            "named": ["last-words", "collocations", "labels", "heads", "length-classes"],
            "own": ["own.py"],
        },
    },
    "lattices": {"decoder": "phrase-based", "lattices": {}},
    "scorers": {"scorers": ["scorers.py"]},
    "smoothed-rules": {"annotated_phrases": "smoothed"},
}


def observe(folder, trees):
    """The best translations with their model scores, which notice what words alone would not."""
    system = ExportedSystem(folder)
    batch, _ = system.decode(system.parse(trees, 1), 1)
    # A beam this wide makes no search error, so pruning is free to improve.
    wide = replace(batch, settings=batch.settings.model_copy(update={"beam": 5000}))
    found = wide.decode(wide.vector(system.manifest.weights))
    return {"trees": trees, "words": list(found.best()), "scores": found.scores.tolist()}


def add(out):
    with tempfile.TemporaryDirectory() as name:
        folder, config = Path(name), toy.experiment()
        toy.write_corpus(folder / "data", [("train", 60), ("dev", 10), ("test", 5)])
        (folder / "own.py").write_text(toy.TEMPLATE)
        (folder / "scorers.py").write_text(toy.SCORERS)
        config["defaults"] |= {"lm_order": 2, "max_phrase_length": 2}
        config |= {"systems": SYSTEMS, "tables": {"toy": toy.table(*SYSTEMS)}, "report": ["toy"]}
        toy.write_config(folder / "config" / "config.yaml", config)
        trees = (folder / "data" / "test.trees").read_text(encoding="utf-8").splitlines()
        for system in (name for name in SYSTEMS if not any(RELEASED.glob(f"*/{name}"))):
            weights = f"results/toy/systems/{system}/weights.run1.json"
            for arguments in (["run", weights], ["export", system, out / system]):
                command = [sys.executable, "-m", "reorderlab", *arguments]
                subprocess.run(command, cwd=folder, check=True)
            observed = json.dumps(observe(out / system, trees), ensure_ascii=False)
            (out / f"{system}.json").write_text(observed + "\n", encoding="utf-8")


if __name__ == "__main__":
    add(RELEASED / f"format-{FORMAT}")

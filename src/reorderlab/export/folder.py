"""Writing a tuned system into a folder that needs nothing of the experiment."""

import logging
import shutil
from pathlib import Path

from reorderlab.experiment.artifacts import Artifact
from reorderlab.experiment.system_plan import SystemPlan
from reorderlab.export.manifest import Manifest
from reorderlab.model import Parts

log = logging.getLogger(__name__)

_TRAINING_ONLY = shutil.ignore_patterns(
    ".*", "target", "statistics.json", "model.arpa", "patterns.tsv"
)


def write_system(plan: SystemPlan, weights: dict[str, float], out: Path) -> None:
    def copy(artifact: Artifact, name: str) -> Path:
        shutil.copytree(artifact.path, out / name, ignore=_TRAINING_ONLY)
        return Path(name)

    def copy_all(artifacts: dict[str, Artifact], kind: str) -> dict[str, Path]:
        # Models are numbered, because a user's name for one may be no name for a folder.
        numbered = enumerate(artifacts.items(), 1)
        return {name: copy(artifact, f"{kind}-{n}") for n, (name, artifact) in numbered}

    system, corpus = plan.system, plan.config.corpus
    parser = system.parser
    if parser.model:
        shutil.copytree(parser.model, out / "parser")
        parser = parser.model_copy(update={"model": Path("parser")})
    parts = Parts(
        english=copy(plan.english, "english"),
        phrase_table=copy(plan.phrase_table, "phrase-table"),
        language_models=copy_all(plan.language_models, "language-model"),
        reordering_models=copy_all(plan.reordering_models, "reordering-model"),
        search=system.search.model_copy(update={"beam": system.beam_size}),
        patterns=copy(plan.patterns, "patterns") if plan.patterns else None,
        lattices=system.lattices,
    )
    Manifest(
        name=plan.name,
        parser=parser,
        segmented=corpus.segmented,
        simplify=corpus.simplify,
        parts=parts,
        weights=weights,
    ).write(out)
    for template in sorted(out.glob("reordering-model-*/*.py")):
        log.warning("%s is Python code, which loading the system runs", template.relative_to(out))

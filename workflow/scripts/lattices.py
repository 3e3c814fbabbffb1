"""Write a dev or test set as reordering lattices."""

from pathlib import Path

from reorderlab import store
from reorderlab.experiment.job import Job, run
from reorderlab.io.lines import write_lines
from reorderlab.lattice.build import build_lattices
from reorderlab.lattice.patterns import Patterns
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.lattice.statistics import pattern_statistics
from reorderlab.store import STATISTICS
from reorderlab.syntax.treebank import Treebank


def lattices(job: Job, trees: Path, patterns: Path, settings: LatticeSettings) -> None:
    learnt = store.load(patterns, Patterns)
    built = list(build_lattices(store.load(trees, Treebank), learnt, settings))
    write_lines(job.out / "lattices.plf", (lattice.to_plf() for lattice in built))
    statistics = {
        "nodes": sum(lattice.nodes for lattice in built) / len(built),
        "patterns": pattern_statistics(learnt, settings.functional_tags),
    }
    store.write_json(job.out / STATISTICS, statistics)


run(lattices)

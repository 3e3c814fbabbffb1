"""Write a dev or test set as reordering lattices."""

from reorderlab.experiment.job import Job, Stored, run
from reorderlab.io.lines import write_lines
from reorderlab.lattice.build import build_lattices
from reorderlab.lattice.patterns import Patterns
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.lattice.statistics import pattern_statistics
from reorderlab.syntax.treebank import Treebank


def lattices(
    job: Job, trees: Stored[Treebank], patterns: Stored[Patterns], settings: LatticeSettings
) -> None:
    built = list(build_lattices(trees, patterns, settings))
    write_lines(job.out / "lattices.plf", (lattice.to_plf() for lattice in built))
    nodes = sum(lattice.nodes for lattice in built) / len(built)
    job.note({"nodes": nodes, "patterns": pattern_statistics(patterns, settings.functional_tags)})


run(lattices)

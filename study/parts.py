"""The experiments that the study consists of, and where their files are kept."""

from dataclasses import dataclass
from pathlib import Path

from reorderlab.experiment.config import HOME, ExperimentSettings
from reorderlab.experiment.loading import load_experiment

KEPT = HOME / "docs" / "study"
PAPERS = ("labtg", "refinements", "classes", "lattices")
EXPLANATIONS = ("ceiling", "trees", "data")
"""The topics that choose among the tables of config/diagnosis.yaml."""


@dataclass(frozen=True)
class Part:
    """One experiment. Its figures depend on no other part's, so they are final when it ends."""

    corpus: str
    topic: str

    @property
    def name(self) -> str:
        return f"{self.corpus}-{self.topic}"

    @property
    def files(self) -> list[Path]:
        tests = ["diagnosis"] if self.topic in EXPLANATIONS else []
        names = "study/common", f"study/{self.corpus}", *tests, f"study/{self.topic}"
        return [HOME / "config" / f"{name}.yaml" for name in names]

    @property
    def folder(self) -> Path:
        return KEPT / self.corpus / self.topic

    def experiment(self) -> ExperimentSettings:
        return load_experiment(self.files, {"name": self.name})


PARTS = [
    *(Part("laws", topic) for topic in ("methods", "ceiling", "data", *PAPERS, "controls")),
    *(Part("lctt", topic) for topic in ("methods", "ceiling", "trees")),
    *(Part("kyoto", topic) for topic in ("methods", "ceiling")),
]

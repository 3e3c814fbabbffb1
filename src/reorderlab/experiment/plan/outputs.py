"""A row of a table that is another program's translations."""

from typing import Any

from reorderlab.errors import suggest
from reorderlab.experiment.artifacts import Artifact, Given, UserFile
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.plan.system import SystemPlan


class OutputsPlan(SystemPlan):
    """It is scored and compared as our own systems are, and has no models."""

    @property
    def training_text(self) -> Artifact:
        cause = "the system is another program's translations, and has no models"
        raise self._mistake("outputs", cause, "Choose one that is trained here.")

    def translation(self, test: str, run: int) -> Artifact:
        outputs, tests = self.system.outputs or {}, self.corpus.tests
        if test not in outputs:
            for name in sorted(outputs.keys() - tests.keys()):
                raise self._mistake("outputs", f"no test set {name!r}", suggest(name, tests))
            remedy = "Add them, or choose the table's `tests`."
            raise self._mistake("outputs", f"there are none for the test set {test!r}", remedy)
        file, text = UserFile(outputs[test][run - 1]), self.test_text(test)
        named: dict[str, Any] = {"test": Given(test), "languages": self.corpus.languages}
        return Artifact("given_translation", f"run{run}", file=file, text=text, **named)

    def result(self, test: str, run: int, tau: bool) -> dict[str, Any]:
        return super().result(test, run, tau=False) | {"given": True}


def plan_systems(experiment: ExperimentSettings) -> dict[str, SystemPlan]:
    config, systems = experiment.config, experiment.systems
    plans = {
        name: (OutputsPlan if system.outputs else SystemPlan)(config, name, system)
        for name, system in systems.items()
    }
    for name, system in systems.items():
        if system.weights_from:
            plans[name] = SystemPlan(config, name, system, plans[system.weights_from])
    return plans

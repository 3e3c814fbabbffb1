"""A row of a table that is another program's translations."""

from typing import Any

from reorderlab.errors import UserError, suggest
from reorderlab.experiment.artifacts import Artifact, Given, UserFile
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.plan.system import SystemPlan


class OutputsPlan(SystemPlan):
    """It is scored and compared as our own systems are, and has no models."""

    @property
    def phrase_table(self) -> Artifact:
        raise self._has_no_models()

    @property
    def examples(self) -> dict[str, Any]:
        raise self._has_no_models()

    def _has_no_models(self) -> UserError:
        cause = "the system is another program's translations, and has no models"
        return self._mistake("outputs", cause, "Choose one that is trained here.")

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

"""About how long a run has left, from the jobs that have ended."""

from collections import Counter
from collections.abc import Mapping

# Until a job of its own has ended, one of these rules is taken to last as long as so many others.
_USUAL = {"weights": 8, "translation": 3, "trees": 5, "direction": 10, "scorer": 30, "report": 10}


class Forecast:
    def __init__(self, counts: Mapping[str, int]) -> None:
        """`counts` are the jobs of each rule."""
        self._waiting, self._done = Counter(counts), Counter[str]()
        self._seconds: dict[str, float] = {}

    def add(self, rule: str, seconds: float) -> None:
        self._waiting[rule] -= 1
        self._done[rule] += 1
        self._seconds[rule] = self._seconds.get(rule, 0) + seconds

    def left(self, elapsed: float) -> float:
        """In seconds, if jobs go on running side by side as they have."""
        worked = sum(self._seconds.values())
        unit = worked / sum(_USUAL.get(rule, 1) * count for rule, count in self._done.items())
        means = {rule: self._seconds[rule] / count for rule, count in self._done.items()}
        waiting = (+self._waiting).items()
        work = sum(n * means.get(rule, unit * _USUAL.get(rule, 1)) for rule, n in waiting)
        return work * elapsed / worked if worked else 0

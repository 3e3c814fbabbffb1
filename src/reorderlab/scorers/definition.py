"""How a scorer is declared, and found in a user's file."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from numbers import Real
from pathlib import Path
from typing import Any, TypedDict, Unpack, overload

from reorderlab.errors import UserError
from reorderlab.io.python_files import PythonFile
from reorderlab.scorers.pairs import AlignedPairs

Function = Callable[..., Any]


@dataclass(frozen=True)
class Scorer:
    name: str
    function: Function
    of_merges: bool
    train: Callable[[AlignedPairs, Path], object] | None = None
    """Learns from the system's training pairs, and writes what it has learnt into the folder."""
    load: Callable[[Path], object] | None = None
    """Reads that folder once. The function gets the result, or else the folder."""
    batch: int | None = None
    """The function takes a list of up to this many sentences, and returns an array for each."""
    weight: float = 0.1
    """Where tuning starts."""
    file: PythonFile | None = None
    """The user's file that lists it."""

    def __post_init__(self) -> None:
        if not all(map(callable, [self.function, *filter(None, [self.train, self.load])])):
            raise UserError(f"the scorer {self.name}, its `train` and `load` must be functions")
        if self.load and not self.train:
            remedy = "Read a file of your own at the top of the module."
            raise UserError(f"the scorer {self.name} has `load` without `train`", remedy)
        if self.batch is not None and not (type(self.batch) is int and self.batch > 0):
            raise UserError(f"the `batch` of {self.name} must be a number of sentences, such as 64")
        if not (isinstance(self.weight, Real) and 0 < self.weight < math.inf):
            raise UserError(f"the `weight` of {self.name} must be a number above 0")

    @property
    def path(self) -> Path | None:
        """For messages."""
        return self.file.shown if self.file else None

    def __call__(self, *arguments: Any) -> Any:
        return self.function(*arguments)


class Options(TypedDict, total=False):
    train: Callable[[AlignedPairs, Path], object]
    load: Callable[[Path], object]
    batch: int
    weight: float


@dataclass(frozen=True)
class _Decorator:
    of_merges: bool

    @overload
    def __call__(self, function: Function, /, **options: Unpack[Options]) -> Scorer: ...
    @overload
    def __call__(self, /, **options: Unpack[Options]) -> Callable[[Function], Scorer]: ...
    def __call__(self, function: Function | None = None, /, **options: Unpack[Options]) -> Any:
        if function is None:
            return lambda later: self(later, **options)
        name = getattr(function, "__name__", type(function).__name__)
        return Scorer(name, function, self.of_merges, **options)


pair_scores = _Decorator(of_merges=False)
"""For a function that gives a sentence an n × n array: for i < j, whether j should come first."""
merge_scores = _Decorator(of_merges=True)
"""For a function that gives the log odds of inverting each `[begin, split, end]`."""


def scorers_of(file: PythonFile) -> list[Scorer]:
    found = file.defined.get("SCORERS")
    if not (isinstance(found, list | tuple) and {type(each) for each in found} == {Scorer}):
        remedy = "Put @pair_scores above a function, and define, say, SCORERS = [mine]."
        raise UserError("SCORERS must be a list of scorers", remedy, path=file.shown)
    return [replace(scorer, file=file) for scorer in found]

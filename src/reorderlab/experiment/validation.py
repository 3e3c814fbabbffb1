"""Checking the configuration, with errors that name the key and the remedy."""

import typing
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from reorderlab.corpus.lines import read_blocks
from reorderlab.errors import UserError, suggest

Model = TypeVar("Model", bound=BaseModel)


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        content = yaml.load("".join(read_blocks(path)), _Loader)
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", error)
        remedy = "Check the indentation (spaces, not tabs) and the quotes."
        line = mark.line + 1 if mark else None
        raise UserError(f"not valid YAML: {problem}", remedy, path=path, line=line) from None
    if not isinstance(content, dict | None):
        raise UserError("expected keys and values, such as `name: mine`", path=path, line=1)
    return content or {}


class ConfigError(UserError):
    """A mistake at a key of the configuration."""

    def __init__(self, keys: Sequence[str | int], cause: str, remedy: str = "") -> None:
        super().__init__(f"{'.'.join(map(str, keys))}: {cause}" if keys else cause, remedy)
        self.keys = keys

    def locate(self, files: Sequence[Path]) -> UserError:
        """The same error, with the line of whichever file comes nearest to its key."""
        places = [(*_nearest(path, self.keys), n, path) for n, path in enumerate(files)]
        depth, line, _, path = max(places, key=lambda p: (p[0], p[2]), default=(0, 0, 0, None))
        return UserError(self.cause, self.remedy, path=path, line=line) if depth else self


def _nearest(path: Path, keys: Sequence[str | int]) -> tuple[int, int]:
    """How many of the keys the file has, and the line of the last of them."""
    node, depth, line = yaml.compose("".join(read_blocks(path))), 0, 0
    for key in keys:
        if isinstance(node, yaml.MappingNode):
            found = [pair for pair in node.value if pair[0].value == str(key)]
        elif isinstance(node, yaml.SequenceNode) and isinstance(key, int):
            found = [(item, item) for item in node.value[key : key + 1]]
        else:
            break
        if found:
            depth, line, node = depth + 1, found[0][0].start_mark.line + 1, found[0][1]
        elif key != 0:  # A single value may stand for a list of one.
            break
    return depth, line


def validate(model: type[Model], values: object, *where: str) -> Model:
    try:
        return model.model_validate(values)
    except ValidationError as failure:
        # A misspelt key also makes the right one seem missing.
        error = min(failure.errors(), key=lambda each: each["type"] != "extra_forbidden")
    keys = [*where, *(key for key in error["loc"] if key != "[key]" and "[" not in str(key))]
    if error["type"] == "extra_forbidden":
        known = _keys_at(model, error["loc"][:-1])
        raise ConfigError(keys, "unknown key", suggest(str(keys[-1]), known))
    cause = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    if error["type"] == "missing":
        raise ConfigError(keys, "this key is required")
    if error["type"] in ("model_type", "dict_type"):
        cause = "it should hold keys and values"
    given = error["input"]
    if isinstance(given, bool):
        raise ConfigError(keys, f"{cause}, not {given}", "YAML reads a bare yes, no, on or off so.")
    raise ConfigError(keys, cause if isinstance(given, dict | list) else f"{cause}, not {given!r}")


def _keys_at(model: type[BaseModel], location: Sequence[str | int]) -> list[str]:
    named = False  # The next key is a name that the user chose.
    for key in location:
        field = None if named else model.model_fields.get(str(key))
        named = field is not None and typing.get_origin(field.annotation) is dict
        if field is not None:
            model = next(_models_in(field.annotation), model)
    return list(model.model_fields)


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _models_in(argument)

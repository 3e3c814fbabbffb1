"""Checking the configuration, with errors that name the key and the remedy."""

import re
import typing
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from reorderlab.errors import UserError, suggest
from reorderlab.io.lines import read_blocks

Model = TypeVar("Model", bound=BaseModel)

# LibYAML is ten times as fast, but not every build of PyYAML has it.
if typing.TYPE_CHECKING or not yaml.__with_libyaml__:
    from yaml import SafeLoader
else:
    from yaml import CSafeLoader as SafeLoader

_BARE_WORDS = "YAML reads a bare yes, no, on or off so; text needs quotes."
_MOST_VALUES = 1_000_000
_PLAIN = re.compile(r"-?(0|[1-9]\d{0,99})(\.(0|\d*[1-9]))?|.*[A-Za-z].*")
_LARGEST_NUMBER = 2**63 - 1


class _Loader(SafeLoader):
    def construct_object(self, node: yaml.Node, deep: bool = False) -> Any:
        """`010`, `1.10` and dates stay as they were typed. A setting that is a number converts."""
        kind = node.tag.rpartition(":")[2] if isinstance(node, yaml.ScalarNode) else None
        if kind == "timestamp" or (kind in ("int", "float") and not _PLAIN.fullmatch(node.value)):
            return node.value
        return super().construct_object(node, deep)

    def construct_document(self, node: yaml.Node) -> Any:
        _count_values(node, [], {})
        return super().construct_document(node)

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def _count_values(node: yaml.Node, keys: list[str], sizes: dict[int, int]) -> int:
    """With its aliases spelled out, a few lines can stand for any number of values."""
    if id(node) not in sizes:
        sizes[id(node)] = _MOST_VALUES + 1  # So it is while it holds itself.
        inside: list[tuple[list[str], yaml.Node]] = []
        if isinstance(node, yaml.MappingNode):
            inside = [([*keys, str(key.value)[:50]], each) for key, each in node.value]
        elif isinstance(node, yaml.SequenceNode):
            inside = [(keys, each) for each in node.value]
        sizes[id(node)] = 1 + sum(_count_values(each, path, sizes) for path, each in inside)
    if sizes[id(node)] > _MOST_VALUES:
        cause = f"its aliases hold themselves, or over the limit of {_MOST_VALUES:,} values"
        raise UserError(
            f"{'.'.join(keys)}: {cause}", "Write them out.", line=node.start_mark.line + 1
        )
    return sizes[id(node)]


def read_yaml(path: Path) -> dict[str, Any]:
    text = "".join(read_blocks(path))
    try:
        content = yaml.load(text, _Loader)
    except UserError as error:
        raise UserError(error.cause, error.remedy, path=path, line=error.line) from None
    except (yaml.YAMLError, RecursionError) as error:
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

    @classmethod
    def at(cls, keys: Sequence[str | int], error: UserError) -> UserError:
        """Give this key to an error that has no place yet."""
        return (
            error if error.path or isinstance(error, cls) else cls(keys, error.cause, error.remedy)
        )

    def locate(self, files: Sequence[Path]) -> UserError:
        """The same error, with the line of whichever file comes nearest to its key."""
        places = [(*_nearest(path, self.keys), n, path) for n, path in enumerate(files)]
        if self.keys and self.keys[0] == "corpus":  # Only the last one given counts.
            places = [place for place in places if place[0]][-1:]
        depth, line, _, path = max(places, key=lambda p: (p[0], p[2]), default=(0, 0, 0, None))
        return UserError(self.cause, self.remedy, path=path, line=line) if depth else self


def _nearest(path: Path, keys: Sequence[str | int]) -> tuple[int, int]:
    """How many of the keys the file has, and the line of the last of them."""
    node, depth, line = yaml.compose("".join(read_blocks(path)), _Loader), 0, 0
    for key in keys:
        if isinstance(node, yaml.MappingNode):
            found = [pair for pair in node.value if pair[0].value == str(key)]
        elif isinstance(node, yaml.SequenceNode) and isinstance(key, int):
            found = [(item, item) for item in node.value[key : key + 1]]
        else:
            break
        if not found:
            break
        depth, line, node = depth + 1, found[0][0].start_mark.line + 1, found[0][1]
    return depth, line


def validate(model: type[Model], values: object, *where: str) -> Model:
    try:
        valid = model.model_validate(values)
    except ValidationError as failure:
        raise _explain(failure, model, values, where) from None
    _refuse_coercion(values, valid, [*where])
    return valid


def _explain(
    failure: ValidationError, model: type[BaseModel], values: object, where: Sequence[str]
) -> ConfigError:
    # A misspelt key also makes the right one seem missing.
    # Keys and values where a name may stand too were not meant as a name.
    errors = sorted(
        failure.errors(),
        key=lambda e: isinstance(e["input"], dict) and e["type"] == "literal_error",
    )
    error = min(errors, key=lambda each: each["type"] != "extra_forbidden")
    keys = [*where, *_as_written(error["loc"], values)]
    if error["type"] == "extra_forbidden":
        known = _keys_at(model, error["loc"][:-1])
        remedy = suggest(str(keys[-1]), known)
        if "user" in known:
            remedy += " Settings for your own rules go under `user`."
        return ConfigError(keys, "unknown key", remedy)
    if error["type"] == "missing":
        return ConfigError([*keys, error["loc"][-1]], "this key is required")
    cause = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    if error["type"] in ("model_type", "dict_type"):
        cause = "it should hold keys and values"
    given = error["input"]
    if isinstance(given, bool):
        return ConfigError(keys, f"{cause}, not {given}", _BARE_WORDS)
    return ConfigError(keys, cause if isinstance(given, dict | list) else f"{cause}, not {given!r}")


def _as_written(location: Sequence[str | int], values: Any) -> Iterator[str | int]:
    """The keys that the user wrote: pydantic adds names of types, and 0 for a lone item."""
    for key in location:
        listed = isinstance(values, list) and isinstance(key, int) and key < len(values)
        if listed or (isinstance(values, Mapping) and key in values):
            values = values[key]
            yield key


def _refuse_coercion(given: Any, valid: Any, keys: list[str | int]) -> None:
    """Pydantic would take `beam: yes` for 1, and an empty `name:` for the name None."""
    if isinstance(valid, BaseModel):
        valid = vars(valid)
    if isinstance(given, Mapping) and isinstance(valid, Mapping):
        for key, value in given.items():
            if isinstance(key, bool) and key not in valid:
                raise ConfigError(keys, f"a name was read as {key}", _BARE_WORDS)
            _refuse_coercion(value, valid.get(key, value), [*keys, key])
    elif isinstance(valid, list | tuple):
        for number, pair in enumerate(zip(_listed(given), valid, strict=False)):
            _refuse_coercion(*pair, [*keys, number] if isinstance(given, list) else keys)
    elif isinstance(given, bool) and not isinstance(valid, bool):
        raise ConfigError(keys, f"it cannot be {given}", _BARE_WORDS)
    elif given is None and isinstance(valid, str):
        raise ConfigError(keys, "it needs a value")
    elif isinstance(valid, int) and valid > _LARGEST_NUMBER:
        raise ConfigError(keys, f"it is above the limit of {_LARGEST_NUMBER:,}")


def _listed(value: Any) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else [value]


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

"""The modules and data files that a Python file names in its text, for use when it is called."""

import ast
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

_JOINING = {"join", "joinpath", "with_name"}
_WRITING_MODES = {mode + kind for mode in "wax" for kind in ("", "b", "t", "+")}


def with_imports(source: Path, folders: Sequence[Path]) -> list[Path]:
    """The file, the modules of these folders that it imports anywhere, and those that they do."""
    found, waiting = [], [source]
    while waiting:
        if (path := waiting.pop()) not in found:
            found.append(path)
            waiting += filter(os.path.isfile, _imported(path, folders))
    return found


def _imported(source: Path, folders: Sequence[Path]) -> Iterator[Path]:
    for node in ast.walk(_parse(source)):
        if isinstance(node, ast.Import):
            names, starts = [each.name for each in node.names], folders
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module or ''}.{each.name}".lstrip(".") for each in node.names]
            starts = source.parents[node.level - 1 : node.level] if node.level else folders
        else:
            continue
        for name in names:
            for module in starts:
                for part in name.split("."):
                    module /= part
                    yield from (module / "__init__.py", module.with_name(f"{part}.py"))


def data_names(source: Path) -> set[str]:
    """Its strings, and the paths that it joins from strings, unless it writes to them."""
    names, written = set[str](), set[str]()
    for node in ast.walk(_parse(source)):
        if isinstance(node, ast.Constant | ast.BinOp | ast.Call):
            names.add(_path_in(node))
        if isinstance(node, ast.Call) and _writes(node):
            written.update(map(_path_in, ast.walk(node)))
    return names - written - {"", "."}


def _path_in(node: ast.AST) -> str:
    """`data/words.txt` for `HERE / "data" / "words.txt"`."""
    match node:
        case ast.Constant(value=str(text)):
            return text
        case ast.BinOp(op=ast.Div()):
            return str(Path(_path_in(node.left), _path_in(node.right)))
        case ast.Call(func=ast.Attribute(attr=name)) if name in _JOINING:
            return str(Path(*map(_path_in, node.args)))
    return ""


def _writes(call: ast.Call) -> bool:
    name = ast.unparse(call.func).rpartition(".")[2]
    modes = set(map(_path_in, [*call.args, *(each.value for each in call.keywords)]))
    return name.startswith("write_") or (name == "open" and bool(modes & _WRITING_MODES))


def _parse(source: Path) -> ast.AST:
    try:
        return ast.parse(source.read_bytes())
    except (SyntaxError, ValueError):  # Running it says what is wrong, and where.
        return ast.Pass()

"""A user's Python file of templates or scorers: running it, and finding the files that it reads."""

import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, chdir, contextmanager, nullcontext, redirect_stdout
from contextvars import ContextVar
from functools import cached_property
from pathlib import Path
from types import ModuleType

from reorderlab.errors import UserError
from reorderlab.io.atomic import copy
from reorderlab.io.mentions import data_names, with_imports
from reorderlab.io.reads import Opened, is_installed, is_users, located, noting

FAILURES = (Exception, SystemExit)
"""What a user's code may raise. Its `sys.exit` must not pass for the end of our own program."""
REFUSING_UNWATCHED: ContextVar[bool] = ContextVar("refusing unwatched files", default=False)
"""Set by the workflow's jobs, whose results must depend only on what their names cover."""

_WORKDIR = ".workdir"
"""Beside a copy that reads relative paths, this file leads to where they start."""
_running: ContextVar["PythonFile | None"] = ContextVar("running", default=None)


def is_python(name: str) -> bool:
    return name.endswith(".py")


class PythonFile:
    def __init__(self, path: Path, shown: Path | None = None) -> None:
        """Run it. If it is a copy, messages name the original, `shown`."""
        self.shown, self._path = shown or path, located(path)
        if not path.is_file():
            raise UserError("no such Python file", "Check the path.", path=self.shown)
        self._home = self._path.parent
        marker = self._home / _WORKDIR
        self._workdir = (self._home / marker.read_text()).resolve() if marker.exists() else None
        # Each file has modules of its own, so that two may each have a `helper`.
        self._search_path, self._modules = [str(self._home)], dict[str, ModuleType]()
        self._opened = Opened()
        self.defined: dict[str, object] = {"__name__": path.stem, "__file__": str(self._path)}
        try:
            code = compile(path.read_bytes(), self.shown, "exec")
            with self._entered():
                exec(code, self.defined)
        except FAILURES as error:
            kind = "" if isinstance(error, UserError) else f"{type(error).__name__}: "
            line = line_of(error, self.shown) or getattr(error, "lineno", None)
            raise UserError(f"{kind}{error}", path=self.shown, line=line) from None
        self._read_at_first = set(self._opened.read)
        self._imported_at_first = list(filter(None, map(_file_of, self._modules.values())))

    @contextmanager
    def running(self, *given: Path) -> Iterator[None]:
        """For calls of what it defines. They may read its `files`, and the `given` folders."""
        self._opened.read.clear()
        with self._entered():
            yield
        if REFUSING_UNWATCHED.get():
            watched = [self._path, *self.files, *map(located, given)]
            imported = filter(None, map(_file_of, self._modules.values()))
            for path in sorted({*self._users(self._opened.read), *imported}):
                if not any(map(path.is_relative_to, watched)):
                    cause = f"it reads {path}, whose changes would not be noticed"
                    remedy = "Name that file or its folder in FILES."
                    raise UserError(cause, remedy, path=self.shown)

    @contextmanager
    def _entered(self) -> Iterator[None]:
        usual_path, usual_modules = list(sys.path), set(sys.modules)
        writes_no_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
        sys.path[:0] = self._search_path
        sys.modules.update(self._modules)
        in_its_folder = chdir(self._workdir) if self._workdir else nullcontext()
        token = _running.set(self)
        try:
            # Standard output may hold translations.
            with redirect_stdout(sys.stderr), noting(self._opened), in_its_folder:
                yield
        finally:
            _running.reset(token)
            self._search_path = [each for each in sys.path if each not in usual_path]
            sys.path[:], sys.dont_write_bytecode = usual_path, writes_no_bytecode
            for entry in self._search_path:  # `.` may be another folder the next time.
                sys.path_importer_cache.pop(entry, None)
            own = list(filter(self._is_own, set(sys.modules) - usual_modules))
            self._modules = {name: sys.modules.pop(name) for name in own}

    @property
    def _start(self) -> Path:
        """Where its relative paths start."""
        return self._workdir or Path.cwd()

    @property
    def _folders(self) -> list[Path]:
        """Where its modules are."""
        return [self._home, *((self._start / each).resolve() for each in self._search_path)]

    def _is_own(self, name: str) -> bool:
        found = getattr(sys.modules[name], "__dict__", {})
        places = [found.get("__file__"), *(found.get("__path__") or ())]
        paths = (located(self._start / each) for each in places if isinstance(each, str))
        return any(not is_installed(p) and any(map(p.is_relative_to, self._folders)) for p in paths)

    def _users(self, names: set[str]) -> set[Path]:
        """The user's files among these names, but for those that it wrote itself."""
        # Unlike `Path.is_file`, this takes any string, however long.
        read, written = (
            set(map(located, filter(os.path.isfile, (self._start / name for name in each))))
            for each in (names, self._opened.written)
        )
        return {path for path in read - written if is_users(path, self._home)}

    @cached_property
    def _sources(self) -> list[Path]:
        roots = [self._path, *filter(lambda path: path.suffix == ".py", self._imported_at_first)]
        return [path for root in roots for path in with_imports(root, self._folders)]

    @cached_property
    def _from_start(self) -> set[Path]:
        """The files that it finds from the folder that it runs in, or by an absolute path."""
        names = self._read_at_first.union(*map(data_names, self._sources))
        return self._users(names) - {self._path}

    @cached_property
    def files(self) -> list[Path]:
        """The user's files that it opens or imports as it starts, names, or lists in FILES."""
        beside = {str(each.parent / name) for each in self._sources for name in data_names(each)}
        found = {*self._sources, *self._imported_at_first, *self._from_start, *self._users(beside)}
        return sorted({*found, *self._listed()} - {self._path})

    def _listed(self) -> Iterator[Path]:
        names = self.defined.get("FILES", [])
        remedy = 'Name files from its own folder, as in FILES = ["words.txt"].'
        if not (isinstance(names, list | tuple) and all(isinstance(n, str | Path) for n in names)):
            raise UserError("FILES must be a list of names", remedy, path=self.shown)
        for name in names:
            path = located(self._home / name)
            if self._home.is_relative_to(path) or not path.exists():
                cause = f"FILES has {str(name)!r}, which is not beside it"
                raise UserError(cause, remedy, path=self.shown)
            yield path

    @cached_property
    def _root(self) -> Path:
        """The folder whose layout a copy keeps."""
        if any(path.is_relative_to(self._start) for path in self.files):
            return Path(os.path.commonpath([self._home, self._start]))
        return self._home

    @property
    def named_files(self) -> dict[str, Path]:
        """It and its `files`, by their places in a copy. One that stays out has its whole path."""
        if not self.files:
            return {}
        return {str(self._place(path)): path for path in [self._path, *self.files]}

    def _place(self, path: Path) -> Path:
        is_near = path.is_relative_to(self._home) or path.is_relative_to(self._start)
        return path.relative_to(self._root) if is_near else path

    def keep(self, out: Path) -> Path:
        """Copy it with its files into the folder `out`, and return the path of its copy."""
        kept = out / (self._place(self._path) if self.files else "_code.py")
        copy(self._path, kept)
        for path in self.files:
            if not self._place(path).is_absolute():
                copy(path, out / self._place(path))
        relative = any(path.is_relative_to(self._start) for path in self._from_start)
        if relative and self._start.is_relative_to(self._root):
            kept.with_name(_WORKDIR).write_text(os.path.relpath(self._start, self._home))
        return kept


def _file_of(module: ModuleType) -> Path | None:
    name = getattr(module, "__file__", None)
    return located(name) if name else None


def surroundings() -> Callable[[], AbstractContextManager[None]]:
    """What to enter before calling a function that a user's file is now defining."""
    file = _running.get()
    return file.running if file else nullcontext


def line_of(error: BaseException, path: Path | None) -> int | None:
    """The last line of this file that ran before the error."""
    frames = reversed(traceback.extract_tb(error.__traceback__))
    return next((frame.lineno for frame in frames if frame.filename == str(path)), None)

"""What a user's Python reads is watched and copied, without being listed."""

import contextvars
import os
import shutil
import sys
from pathlib import Path

import pytest

from reorderlab.errors import UserError
from reorderlab.io.command import named_files
from reorderlab.io.python_files import REFUSING_UNWATCHED, PythonFile

pytestmark = pytest.mark.usefixtures("cache")

HERE = "from pathlib import Path\nHERE = Path(__file__).parent\n"
WAYS = {
    "import": ("import helper\ndef word(): return helper.WORD", "code/helper.py"),
    "late import": ("def word():\n    from helper import WORD\n    return WORD", "code/helper.py"),
    "package": ("from tools.inner import WORD\ndef word(): return WORD", "code/tools/inner.py"),
    "search path": (
        "import sys\nsys.path.insert(0, 'lib')\nimport far\ndef word(): return far.WORD",
        "lib/far.py",
    ),
    "beside": (
        f"{HERE}def word(): return (HERE / 'lists' / 'a.txt').read_text()",
        "code/lists/a.txt",
    ),
    "above": (f"{HERE}W = (HERE.parent / 'b.txt').read_text()\ndef word(): return W", "b.txt"),
    "computed": ("W = open('B.txt'.lower()).read()\ndef word(): return W", "b.txt"),
    "relative": ("def word(): return open('b.txt').read()", "b.txt"),
    "listed": (
        f"{HERE}FILES = ['lists']\ndef word(): return min(HERE.glob('lists/*')).read_text()",
        "code/lists/a.txt",
    ),
}


def call(file):
    with file.running():
        return file.defined["word"]()


def call_in_a_job(file):
    job = contextvars.copy_context()
    job.run(REFUSING_UNWATCHED.set, True)
    return job.run(call, file)


@pytest.mark.filterwarnings(
    "ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning"
)
@pytest.mark.parametrize("way", WAYS)
def test_a_file_that_is_read_is_watched_and_goes_with_the_copy(write, tmp_path, way):
    code, name = WAYS[way]
    write("mine/code/unread.txt", "")
    read = write(f"mine/{name}", "WORD = 'one'" if name.endswith(".py") else "one")
    write("mine/code/own.py", code)
    os.chdir("mine")
    file = PythonFile(Path("code/own.py"))
    assert [read.is_relative_to(path) for path in file.files] == [True]
    assert call_in_a_job(file) == "one"
    kept = file.keep(tmp_path / "kept")
    os.chdir(tmp_path)
    shutil.rmtree("mine")
    assert call_in_a_job(PythonFile(kept)) == "one" and Path.cwd() == tmp_path


def test_two_files_each_have_their_own_helper(write):
    files = []
    for word in ("one", "two"):
        write(f"{word}/helper.py", f"WORD = {word!r}")
        files.append(PythonFile(write(f"{word}/own.py", WAYS["late import"][0])))
    assert [call(file) for file in files * 2] == ["one", "two"] * 2
    assert "helper" not in sys.modules


def test_a_file_that_cannot_be_foreseen_stops_a_job_and_one_that_is_written_does_not(write):
    write("b.txt", "one")
    write("calls.log", "")
    code = "from pathlib import Path\ndef word():\n    Path('calls.log').write_text('called')\n"
    file = PythonFile(write("own.py", code + "    return Path('B.txt'.lower()).read_text()"))
    assert file.files == []
    with pytest.raises(UserError, match=r"own.py: it reads .*b\.txt, .* FILES"):
        call_in_a_job(file)


def test_sys_exit_is_an_error_with_its_message(write):
    with pytest.raises(UserError, match=r"own.py, line 2: SystemExit: no word list"):
        PythonFile(write("own.py", "import sys\nsys.exit('no word list')"))


def test_a_commands_files_are_found_but_not_what_it_writes(write):
    for name in ("al.sh", "my model", "table", "log", "helper.py", "inner.sh"):
        write(name, "")
    write("tool.py", "import helper, os")
    command = "sh al.sh 'my model' 2>log|python tool.py --with=table;sh -c 'sh inner.sh {links}'"
    expected = ["al.sh", "my model", "tool.py", "helper.py", "table", "inner.sh"]
    assert list(map(str, named_files(command))) == expected

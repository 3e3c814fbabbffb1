import hashlib
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from reorderlab.errors import UserError
from reorderlab.io import download as module
from reorderlab.io.download import cached, download, download_package

pytestmark = pytest.mark.usefixtures("cache")

DIGEST = hashlib.sha256(b"model").hexdigest()


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(module, "_PAUSES", (0, 0))


def test_a_download_is_retried_until_it_is_right_and_then_cached(write, tmp_path):
    places = [tmp_path / "missing", write("short", "mod"), write("whole", "model")]
    for _ in range(2):
        assert download("m", DIGEST, lambda: places.pop(0).as_uri()).read_text() == "model"


def test_a_failure_leaves_nothing_and_says_where_to_put_the_file(write, cache):
    with pytest.raises(UserError, match=f"SHA-256 .* copy the file to {cache}"):
        download("m", DIGEST, write("wrong", "other").as_uri)
    assert not (cache / "m").exists()


def test_a_file_supplied_by_hand_is_verified(write):
    path = write("cache/m", "model")
    assert download("m", DIGEST, pytest.fail) == path
    path.write_text("other")
    with pytest.raises(UserError, match="SHA-256"):
        download("m", DIGEST, pytest.fail)


def test_pip_fetches_a_package(tmp_path, monkeypatch):
    wheel = tmp_path / "sample-1-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        metadata = "Metadata-Version: 2.1\nName: sample\nVersion: 1\n"
        archive.writestr("sample-1.dist-info/METADATA", metadata)
        archive.writestr("sample-1.dist-info/WHEEL", "Wheel-Version: 1.0\n")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
    assert download_package("sample==1", wheel.name, digest).read_bytes() == wheel.read_bytes()


def test_jobs_that_ask_at_once_build_once():
    builds = []

    def make(draft):
        builds.append(draft)
        time.sleep(0.05)
        draft.write_text("built")

    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: cached("thing", make).read_text(), range(4)))
    assert (found, len(builds)) == (["built"] * 4, 1)

import hashlib
import shutil
import threading
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from sacrebleu.dataset import DATASETS, TSVDataset

from reorderlab.corpus.builtin import sacrebleu_files
from reorderlab.errors import UserError
from reorderlab.io.download import cached, download, download_package
from reorderlab.syntax.spacy_model import channel_url

pytestmark = pytest.mark.usefixtures("cache")

DIGEST = hashlib.sha256(b"model").hexdigest()


@pytest.fixture
def serve(monkeypatch):
    """The address of a local server that gives these answers in turn; None is one that is cut."""
    answers = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            answer = answers.pop(0)
            self.send_response(200)
            self.send_header("Content-Length", str(len(answer or "model")))
            self.end_headers()
            self.wfile.write(answer or b"mo")

    def serve(*given):
        answers.extend(given)
        return f"http://127.0.0.1:{server.server_port}/file.tsv"

    monkeypatch.setattr(time, "sleep", lambda _: None)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield serve
        server.shutdown()


def test_a_download_is_retried_until_it_is_right_and_then_cached(serve):
    url = serve(None, b"other", b"model")
    for _ in range(2):
        assert download("m", DIGEST, url).read_text() == "model"


def test_a_failure_leaves_nothing_and_says_where_to_put_the_file(serve, cache):
    url = serve(*[b"other"] * 3)
    with pytest.raises(UserError, match=f"(?s)SHA256 .* Fetch {url} .* copy the file to {cache}"):
        download("m", DIGEST, url)
    assert not list(cache.iterdir())


def test_a_file_supplied_by_hand_is_verified(write, serve):
    path = write("cache/m", "model")
    assert download("m", DIGEST, serve()) == path
    path.write_text("other")
    assert download("m", DIGEST, serve(b"model")).read_text() == "model"


def test_a_test_set_of_sacrebleu_is_fetched_again(serve, tmp_path, monkeypatch):
    text, home = "一\tone\n".encode(), str(tmp_path / "sacrebleu")
    for module in ("utils", "dataset.base"):
        monkeypatch.setattr(f"sacrebleu.{module}.SACREBLEU_DIR", home)
    sides = {"zh-en": ["0:mine.file.tsv", "1:mine.file.tsv"]}
    chosen = TSVDataset(
        "mine", data=[serve()], md5=[hashlib.md5(text).hexdigest()], langpairs=sides
    )
    monkeypatch.setitem(DATASETS, "mine", chosen)
    serve(*[b"other"] * 3, None, text)
    with pytest.raises(UserError, match="checksum is wrong"):
        sacrebleu_files("mine")
    assert sacrebleu_files("mine").source.read_text() == "一\n"
    with pytest.raises(UserError, match="no reference 'B'"):
        sacrebleu_files("mine", ["B"])


def test_the_parser_comes_from_condas_mirror(write, monkeypatch):
    settings = write("condarc", "custom_channels: {conda-forge: 'https://example.org/cloud/'}")
    monkeypatch.setenv("CONDARC", str(settings))
    assert channel_url() == "https://example.org/cloud/conda-forge"


def test_no_code_of_a_package_runs_before_its_hash_is_checked(write, tmp_path, monkeypatch):
    setup = write("sample-1/setup.py", f"open({str(tmp_path / 'ran')!r}, 'w')")
    shutil.make_archive("sample-1", "gztar", base_dir=setup.parent.name)
    monkeypatch.setattr("reorderlab.io.download.RETRIES", 0)
    for name, value in {"NO_INDEX": 1, "FIND_LINKS": tmp_path, "NO_BUILD_ISOLATION": 0}.items():
        monkeypatch.setenv(f"PIP_{name}", str(value))
    with pytest.raises(UserError, match="HASHES"):
        download_package("sample==1", "sample-1.tar.gz", DIGEST)
    assert not (tmp_path / "ran").exists()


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

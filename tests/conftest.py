import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import toy

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """The folder of reference data, which is not part of the project."""
    folder = Path(os.environ.get("REORDERLAB_SHARED", ROOT.parent / "shared"))
    if not (folder / "oracle").is_dir():
        pytest.skip(f"no reference data in {folder}; set REORDERLAB_SHARED to its folder")
    return folder


@pytest.fixture(scope="session")
def oracle(shared):
    """Moses's inputs and outputs on a small corpus."""
    return shared / "oracle"


@pytest.fixture(scope="session")
def warm_python():
    """The command of a Python that starts sooner: see warm_python.py."""
    with tempfile.TemporaryDirectory() as folder:  # A socket's path must be short.
        serving = [sys.executable, ROOT / "tests" / "warm_python.py", folder]
        one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # A fork has no other threads.
        with subprocess.Popen(serving, env=one_thread, stdout=subprocess.PIPE, text=True) as server:
            yield server.stdout.readline().strip()
            server.terminate()


@pytest.fixture(scope="session")
def reorderlab(warm_python):
    """Run the real command; it must exit with `code`."""

    def run(*arguments, stdin="", code=0, cwd=None):
        done = subprocess.run(
            [warm_python, "-m", "reorderlab", *map(str, arguments)],
            input=stdin if isinstance(stdin, bytes) else stdin.encode(),
            capture_output=True,
            cwd=cwd,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert done.returncode == code, done.stderr
        return done

    return run


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """An empty cache, and a working folder, of the test's own."""
    monkeypatch.setenv("REORDERLAB_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
    return tmp_path / "cache"


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture(scope="session")
def encoder(tmp_path_factory):
    """A BERT that passes on its embeddings, in which a word and its translation are one vector."""
    pytest.importorskip("transformers", reason="it needs the extra `pairwise`")
    import torch
    from transformers import BertConfig, BertModel, BertTokenizer

    words = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", *toy.WORDS, *toy.WORDS.values()]
    sizes = {"hidden_size": 64, "num_attention_heads": 1, "intermediate_size": 4}
    model = BertModel(BertConfig(vocab_size=len(words), max_position_embeddings=16, **sizes))
    with torch.no_grad():
        for name, weights in model.named_parameters():
            weights.fill_("LayerNorm.weight" in name)
        model.embeddings.word_embeddings.weight[4:] = torch.eye(64)[: len(toy.WORDS)].repeat(2, 1)
    model.save_pretrained(out := tmp_path_factory.mktemp("encoder"))
    vocabulary = {word: number for number, word in enumerate(words)}
    tokenizer = BertTokenizer(vocab=vocabulary, do_lower_case=False, tokenize_chinese_chars=False)
    tokenizer.save_pretrained(out)
    return out

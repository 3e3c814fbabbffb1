from pathlib import Path

import pytest
import toy


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in a folder that holds the toy experiment."""
    monkeypatch.chdir(tmp_path)
    toy.write_experiment(Path())
    return tmp_path

import pytest


@pytest.fixture
def kenlm():
    return pytest.importorskip("kenlm", reason="KenLM's module needs Python 3.12 or earlier")

import random

import pytest
from random_models import RandomLanguageModel


@pytest.fixture(scope="session")
def lms(tmp_path_factory):
    """A random language model of each order."""
    folder = tmp_path_factory.mktemp("lms")
    return {n: RandomLanguageModel(random.Random(n), n, folder) for n in range(2, 7)}

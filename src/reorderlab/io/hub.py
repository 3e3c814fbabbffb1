"""Pretrained encoders: fetching them from the Hugging Face hub, and the libraries that run them."""

import re
from importlib.util import find_spec
from pathlib import Path

from reorderlab.errors import UserError
from reorderlab.io.download import cache_folder, cached

_HUB_NAME = re.compile(r"(\w[\w.-]*/)?\w[\w.-]*", re.ASCII)


def require_libraries(user: str, *libraries: str, otherwise: str = "") -> None:
    for library in libraries:
        if not find_spec(library):
            remedy = "Install a CPU build of torch, and then reorderlab's extra `pairwise`."
            cause = f"{user} needs {library}, which is not installed"
            raise UserError(cause, f"{remedy} {otherwise}".strip())


def fetch_encoder(name: str) -> Path:
    """A model of the hub, in the cache. Its code and its pickles are not fetched."""
    cause = f"the encoder {name!r} is no folder"
    if not _HUB_NAME.fullmatch(name):
        raise UserError(cause, "Check the path; it starts at the folder that you run in.")
    home = f"encoder-{name.replace('/', '--')}"

    def fetch(folder: Path) -> None:
        from huggingface_hub import snapshot_download

        wanted = ["*.safetensors", "*.json", "*.txt", "*.model"]
        try:
            snapshot_download(name, local_dir=folder, allow_patterns=wanted, ignore_patterns="*/*")
        except Exception as error:  # The hub's HTTP client has its own.
            remedy = f"Check the name, or copy the model's files to {cache_folder() / home}."
            reason = str(error).partition("\n")[0]
            raise UserError(f"{cause}, and could not be downloaded ({reason})", remedy) from None

    return cached(home, fetch)

"""Where one of spaCy's models is: installed, in the cache, or to be fetched from conda-forge."""

import os
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from reorderlab.io.download import cached, download
from reorderlab.syntax.backend import missing_model

if TYPE_CHECKING:
    from spacy.language import Language

_VERSION, _CHANNEL = "3.8.0", "conda-forge"


class SpacyModel(NamedTuple):
    name: str
    sha256: str
    """Of conda-forge's package."""

    def __str__(self) -> str:
        return f"{self.name}-{_VERSION}"

    def fetch(self) -> Path:
        installed, name = find_spec(self.name), str(self)
        if installed and installed.origin and Path(installed.origin).with_name(name).is_dir():
            return Path(installed.origin).with_name(name)

        def unpack(folder: Path) -> None:
            from rattler.package_streaming import extract

            file = f"spacy-model-{name}-pyhd8ed1ab_0.conda"
            package = download(file, self.sha256, f"{channel_url()}/noarch/{file}")
            with tempfile.TemporaryDirectory(prefix=".unpack", dir=folder.parent) as scratch:
                extract(package, Path(scratch))
                Path(scratch, "site-packages", self.name, name).replace(folder)

        return cached(name, unpack)


def load_spacy(folder: Path, unused: list[str]) -> "Language":
    import spacy

    try:
        return spacy.load(folder, exclude=unused)
    except (OSError, ValueError, KeyError, EOFError, ImportError) as error:
        raise missing_model(folder, f"spaCy cannot load it ({error})") from error


def channel_url() -> str:
    """conda-forge, or the mirror that conda is set to use."""
    import yaml
    from rattler import Channel

    file = Path(os.environ.get("CONDARC", "~/.condarc")).expanduser()
    settings = (file.is_file() and yaml.safe_load(file.read_bytes())) or {}
    mirror = (
        (settings.get("custom_channels") or {}).get(_CHANNEL)
        or os.environ.get("CONDA_CHANNEL_ALIAS")
        or settings.get("channel_alias")
    )
    return f"{mirror.rstrip('/')}/{_CHANNEL}" if mirror else Channel(_CHANNEL).base_url.rstrip("/")

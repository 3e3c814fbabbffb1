"""Telling `envs/jobs.post-deploy.sh` how to install this reorderlab in another environment."""

import json
from importlib import metadata, util

from reorderlab import __version__
from reorderlab.experiment.config import HOME

_EXTRAS = {"japanese": "sudachipy", "pairwise": "safetensors", "stanza": "stanza"}


def deployment_variables() -> dict[str, str]:
    source = f"== {__version__}"
    if (HOME / "pyproject.toml").exists():
        source = str(HOME)
    elif origin := metadata.distribution("reorderlab").read_text("direct_url.json"):
        url, git = json.loads(origin)["url"], json.loads(origin).get("vcs_info")
        source = f"@ {git['vcs']}+{url}@{git['commit_id']}" if git else f"@ {url}"
    installed = [extra for extra, library in _EXTRAS.items() if util.find_spec(library)]
    extras = f"[{','.join(installed)}]" if installed else ""
    return {"REORDERLAB_SOURCE": source, "REORDERLAB_EXTRAS": extras}

"""Run a script on one of our pages in Chromium, for pictures and for tests."""

import html
import json
import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


def browse(
    folder: Path, page: str, script: str, address: str = "", options: Sequence[str] = ()
) -> Any:
    """Open a page in Chromium, run a script when it is ready, and give what that returns."""
    driver = f"""<script>
        const all = (selector) => [...document.querySelectorAll(selector)];
        const texts = (selector) => all(selector).map((element) => element.textContent);
        explorerReady.then(() => {{ {script} }}).catch(String).then((result) => {{
            document.body.dataset.result = JSON.stringify(result);
        }});</script></body>"""
    path = folder / "page.html"
    path.write_text(page.replace("</body>", driver), encoding="utf-8")
    options = [*options, "headless", "disable-gpu", "no-first-run", "disable-background-networking"]
    options += ["disable-quic", "disable-component-update", "disable-sync"]
    options += ["virtual-time-budget=60000", "dump-dom"]
    options.append(f"user-data-dir={folder / 'profile'}")
    if os.geteuid() == 0:
        options.append("no-sandbox")
    command = [
        CHROMIUM or "chromium",
        *(f"--{option}" for option in options),
        path.as_uri() + address,
    ]
    plain = os.environ | {"LD_PRELOAD": ""}  # It hangs under the runtime of `make sanitize`.
    done = subprocess.run(command, env=plain, capture_output=True, encoding="utf-8", timeout=120)
    result = re.findall('<body data-result="(.*?)"', done.stdout, re.S)[0]
    return json.loads(html.unescape(result))

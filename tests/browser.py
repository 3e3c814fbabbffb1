"""Our pages in a real browser."""

import html
import json
import os
import re
import shutil
import subprocess

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


def browse(folder, page, script, address="", options=()):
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
    options += [f"user-data-dir={folder / 'profile'}"] + ["no-sandbox"] * (os.geteuid() == 0)
    command = [CHROMIUM, *(f"--{option}" for option in options), path.as_uri() + address]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
    return json.loads(html.unescape(re.search('<body data-result="(.*?)"', done.stdout, re.S)[1]))

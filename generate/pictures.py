"""Draw the primer's pictures with the explorer. It needs Chromium, and a font with Chinese.

It first makes what it needs of `config/quick.yaml`.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from generate.browser import browse
from reorderlab.report.explorer import explanation_page

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
SYSTEMS = Path("results/quick/systems")
LINE = 37
DERIVATIONS = "test.run1.derivations.jsonl"
FILES = [f"{system}/{DERIVATIONS}" for system in ("mebtg", "labtg", "unfiltered-0")]
FILES += ["mebtg/test.links.txt", "mebtg/test.target.txt"]
# Each picture takes the page's styles with it.
DRAW = """
    const rules = [...document.styleSheets[0].cssRules].map((rule) => rule.cssText);
    const css = rules.filter((rule) => /^(:root|\\.diagram)/.test(rule)).join("\\n");
    const pictures = {
        links: translationDiagram(linked, []),
        phrases: translationDiagram({ ...mebtg, merges: [] }, []),
        merges: translationDiagram(mebtg, []),
        tree: parseDiagram(mebtg.tree),
        lattice: latticeDiagram(lattice.lattice, lattice.words),
    };
    return Object.entries(pictures).map(([name, { firstChild: picture }]) => {
        picture.style.cssText = "margin: 0";
        picture.prepend(svg("style", {}, css));
        return [name, new XMLSerializer().serializeToString(picture)];
    });
"""
CROP = """
    document.body.replaceChildren(systemView({ label: "LABTG" }, labtg, [], {}));
    return true;
"""


def main() -> None:
    run = [sys.executable, "-m", "reorderlab", "run", *(str(SYSTEMS / name) for name in FILES)]
    subprocess.run([*run, "--configfile", "config/quick.yaml"], check=True)
    *records, links, target = (
        (SYSTEMS / name).read_text(encoding="utf-8").splitlines()[LINE - 1] for name in FILES
    )
    mebtg, labtg, lattice = map(json.loads, records)
    pairs = [tuple(map(int, link.split("-"))) for link in links.split()]
    words = [
        {"source": [i for i, j in pairs if j == place], "target": [word]}
        for place, word in enumerate(target.split())
    ]
    linked = {"words": mebtg["words"], "phrases": words}
    data = f"const [linked, mebtg, labtg, lattice] = {json.dumps([linked, mebtg, labtg, lattice])};"
    page = explanation_page([mebtg])
    with tempfile.TemporaryDirectory() as folder:
        for name, picture in browse(Path(folder), page, data + DRAW):
            (IMAGES / f"primer-{name}.svg").write_text(picture + "\n", encoding="utf-8")
        shot = [f"screenshot={IMAGES / 'explorer.png'}", "window-size=600,630", "hide-scrollbars"]
        browse(Path(folder), page, data + CROP, options=shot)


if __name__ == "__main__":
    main()

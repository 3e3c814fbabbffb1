"""Put Snakemake's graph of the default experiment's rules into docs/architecture.md."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx  # type: ignore[import-untyped]

DOC = Path(__file__).resolve().parent.parent / "docs" / "architecture.md"
BLOCK = re.compile(r"```mermaid\n.*?```", re.DOTALL)
_PLUMBING = ("all", "publish", "record_results", "cached_download", "corpus_check")


def picture() -> str:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "reorderlab", "run", "--rulegraph"]
        dot = subprocess.check_output(command, cwd=folder, text=True, stderr=subprocess.DEVNULL)
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    edges = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}
    edges = {edge for edge in edges if not any(name.startswith(_PLUMBING) for name in edge)}
    # Patterns need a tuned baseline, and lattice systems are tuned in turn.
    loop = {("patterns", "weights")}
    direct = nx.transitive_reduction(nx.DiGraph(edges - loop - {("patterns", "translation")})).edges
    lines = [f"  {a} --> {b}" for a, b in sorted(direct)] + [f"  {a} -.-> {b}" for a, b in loop]
    return "\n".join(["```mermaid", "flowchart TD", *lines, "```"])


if __name__ == "__main__":
    DOC.write_text(BLOCK.sub(picture(), DOC.read_text(encoding="utf-8")), encoding="utf-8")

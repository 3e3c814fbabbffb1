"""Word alignment by a user's own program."""

from pathlib import Path

from reorderlab.align.bitext import read_bitext
from reorderlab.arrays import Ragged, Text
from reorderlab.errors import UserError
from reorderlab.io.command import run_command
from reorderlab.io.lines import write_lines


def align_by_command(command: str, source: Text, target: Text, scratch: Path) -> Ragged:
    """The files stay in `scratch`, where a user can see what went wrong."""
    files = {name: scratch / f"{name}.txt" for name in ("source", "target", "links")}
    write_lines(files["source"], map(" ".join, source))
    write_lines(files["target"], map(" ".join, target))
    files["links"].unlink(missing_ok=True)
    run_command(command, None, **files)
    links = read_bitext(*files.values()).links
    if not len(links.values):
        raise UserError(f"the command `{command}` found no link", path=files["links"])
    return links

"""Word reordering in statistical machine translation.

The public interface is `Translator`, `UserError` and `reorderlab.features`; see docs/export.md.
"""

from typing import TYPE_CHECKING

from reorderlab.errors import UserError

if TYPE_CHECKING:
    from reorderlab.export.translator import Translator

__all__ = ["Translator", "UserError"]
__version__ = "0.3.0"


def __getattr__(name: str) -> object:
    # Imported on demand, so that small commands and jobs do not load the decoders.
    if name == "Translator":
        from reorderlab.export.translator import Translator

        return Translator
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""The meaning of each option: the string under its field in a settings class.

Pydantic can read those itself, but would then parse the sources whenever a job starts.
"""

import ast
import inspect
from itertools import pairwise

from reorderlab.settings import Settings


def descriptions(settings: type[Settings]) -> dict[str, str]:
    found = {}
    for each in reversed(settings.mro()):
        if issubclass(each, Settings):
            (definition,) = ast.parse(inspect.getsource(each)).body
            for statements in pairwise(ast.iter_child_nodes(definition)):
                match statements:
                    case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                        found[name] = inspect.cleandoc(text)
    return found

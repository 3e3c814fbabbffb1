"""All that is particular to a language. `pair.language` finds one by its code."""

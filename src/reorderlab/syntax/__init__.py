"""Chinese parse trees: the parsers that make them, their heads, and the annotation of spans."""

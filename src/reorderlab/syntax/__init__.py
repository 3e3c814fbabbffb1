"""Parse trees: reading them, making them of dependencies, their heads, and annotating spans."""

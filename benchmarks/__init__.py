"""reorderlab's speed and memory, beside Moses's. docs/performance.md has the method."""

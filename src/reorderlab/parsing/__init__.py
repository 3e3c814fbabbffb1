"""From lines to trees, by whichever parser a system names."""

"""The study of docs/results.md: running it, keeping its tables, and writing the page from them."""

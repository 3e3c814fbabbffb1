"""Japanese: Sudachi's short words, and spaCy's Universal Dependencies."""

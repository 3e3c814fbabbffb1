"""Word alignment: two directional aligners, their symmetrisation, and aligned corpora."""

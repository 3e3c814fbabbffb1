"""Syntactic reordering patterns, and the word lattices that they make (Jiang et al. 2010)."""

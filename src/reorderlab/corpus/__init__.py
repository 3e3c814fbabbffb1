"""Corpora: reading, normalising, filtering and checking them, and building the open ones."""

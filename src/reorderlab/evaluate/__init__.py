"""Metrics, word order and the significance of differences."""

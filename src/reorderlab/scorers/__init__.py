"""Scorers: real numbers that judge word order, worked out before search."""

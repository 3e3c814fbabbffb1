"""Tuning the weights of a system on a dev set."""

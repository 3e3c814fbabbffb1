"""Language models and word classes, both estimated from target text."""

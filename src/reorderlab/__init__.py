"""Word reordering in Chinese-English statistical machine translation."""

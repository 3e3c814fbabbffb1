"""Generators of the files that follow from the code: docs, pictures and pinned names.

`make generated` runs all but `pictures`. Run one from the checkout as `python -m generate.NAME`.
"""

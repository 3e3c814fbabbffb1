"""Phrase pairs: extraction, scoring, and tables in our format and in Moses's."""

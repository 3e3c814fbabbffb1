"""The study corpus, built from the history of the Linux China translation project (LCTT)."""

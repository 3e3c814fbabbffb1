"""Building the demo, kyoto, laws and lctt corpora from their public sources."""

"""Taiwan's laws with their official English translations."""

"""The BTG and the phrase-based decoder, and what they share."""

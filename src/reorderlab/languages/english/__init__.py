"""English, as the language that is translated into."""

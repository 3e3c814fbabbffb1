"""Target text on its way into the models, and back out."""

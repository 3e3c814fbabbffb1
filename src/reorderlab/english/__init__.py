"""English on its way into the models, and back out."""

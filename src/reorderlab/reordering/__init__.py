"""MaxEnt reordering models: examples, attributes, templates and training."""

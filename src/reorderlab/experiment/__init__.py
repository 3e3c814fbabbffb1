"""From the configuration to systems, and to the artifacts that each needs."""

"""The built-in scorer: a neural network that says which two source words will swap."""

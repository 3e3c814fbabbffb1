from reorderlab.arrays import Array, Ragged

class Bigrams:
    def __init__(self, text: Ragged, words: int, /) -> None: ...
    def exchange(self, start: Array, classes: int, passes: int, /) -> tuple[Array, float]:
        """Improve the words' classes, which count from 1; also gives the objective reached."""

"""Minimum error training by damped Newton steps alone, with no line search."""

from reorderlab.arrays import Array
from reorderlab.tune.decodings import Decodings
from reorderlab.tune.pool import normalize
from reorderlab.tune.slopes import Slopes

# The share of each Newton step that is taken. The last ones are short, to average the noise away.
_DAMPING = (0.8, 1, 0.6, 0.4, 0.3)
# A decoding below this share of the one that it stepped from is taken back.
_FALLEN = 0.97


def tune(decodings: Decodings, slopes: Slopes) -> Array:
    """The last step is too short to be worth a decoding. One decoding tunes nothing."""
    current, steps, failures = decodings.first, 0, 0
    while True:
        share = _DAMPING[steps] / 2**failures
        weights = normalize(current.weights + share * slopes.newton_step(current))
        if steps + 1 == len(_DAMPING) or not decodings.left:
            break
        found = decodings.decode(weights)
        if found.bleu < _FALLEN * current.bleu:
            failures += 1
        else:
            current, steps, failures = found, steps + 1, 0
    has_fallen = current.bleu < _FALLEN * decodings.best.bleu
    return decodings.best.weights if has_fallen or len(decodings.all) == 1 else weights

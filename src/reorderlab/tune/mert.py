"""Minimum error rate training (Och 2003), steadied as by Galley et al. 2013.

Each step searches exactly, over the lists of all decodings, along the direction that the smoothed
slopes give. BLEU is bumpy, so a pull keeps the step near the one that those slopes predict. Slopes
cannot see a far better hill, so Och's search in all directions looks for one too.
"""

from reorderlab._native import mert as native
from reorderlab.arrays import Array
from reorderlab.tune import och
from reorderlab.tune.decodings import Decodings
from reorderlab.tune.pool import Iteration, normalize
from reorderlab.tune.settings import TuningSettings
from reorderlab.tune.slopes import Slopes

# The share of each Newton step that the pull is towards. They shrink, to average the noise away.
_SHARES = (0.8, 0.7, 0.5, 0.35, 0.25, 0.2, 0.15)
# The BLEU that it costs to stand still, or to go twice as far.
_PULL = 0.5
# A decoding below this share of the one that it stepped from is taken back.
_FALLEN = 0.97
# The BLEU that a far step must promise, and by which the best decoding must beat the last.
_CLEAR_GAIN, _SOME_GAIN = 1.0, 0.1
_STEPS_BEFORE_LEAPS = 3


def tune(decodings: Decodings, slopes: Slopes, settings: TuningSettings, threads: int) -> Array:
    """Weights that were decoded with, and that did no worse than the first."""
    current = decodings.first
    for number, share in enumerate(_SHARES):
        if number == _STEPS_BEFORE_LEAPS and (far := _leap(decodings, settings, threads)):
            return far.weights
        current = _step(decodings, current, slopes, share)
    best = _leap(decodings, settings, threads) or decodings.best
    # The best of several close scores is only the luckiest. The last weights are an average.
    is_good = current.bleu >= max(best.bleu - _CLEAR_GAIN, decodings.first.bleu)
    return current.weights if is_good else best.weights


def _step(decodings: Decodings, current: Iteration, slopes: Slopes, share: float) -> Iteration:
    """The decoding to go on from. A step that loses is tried again, half as long."""
    direction = share * slopes.newton_step(current)
    while decodings.left and direction.any():
        length = native.line_search(decodings.pool, current.weights, direction, _PULL / 100)
        found = decodings.decode(normalize(current.weights + length * direction))
        if found.bleu >= _FALLEN * current.bleu:
            return found
        direction *= length / 2
    return current


def _leap(decodings: Decodings, settings: TuningSettings, threads: int) -> Iteration | None:
    """Take far steps while the lists promise a clear gain. The best decoding, if they found one."""
    before, reach = decodings.best.bleu, settings.max_step
    while decodings.left:
        pool, best = decodings.pool, decodings.best
        nearer = settings.model_copy(update={"max_step": reach})
        weights = normalize(och.optimize(pool, best.weights, nearer, decodings.random(), threads))
        # On a hill that a far step has found, no other step is left to climb it.
        wanted = _CLEAR_GAIN if best.bleu < before + _CLEAR_GAIN else _SOME_GAIN
        if pool.bleu(pool.top(weights)) < pool.bleu(pool.top(best.weights)) + wanted:
            break
        if decodings.decode(weights).bleu < best.bleu:
            reach /= 2
    return decodings.best if decodings.best.bleu >= before + _CLEAR_GAIN else None

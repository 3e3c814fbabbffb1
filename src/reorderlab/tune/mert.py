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
_SHARES = (0.8, 1, 0.6, 0.4, 0.3)
# The BLEU that it costs to stand still, or to go twice as far.
_PULL = 0.5
# A decoding below this share of the one that it stepped from is taken back.
_FALLEN = 0.97
# The BLEU that a far step must promise, and by which the best decoding must beat the last.
_CLEAR_GAIN, _SOME_GAIN = 1.0, 0.1
_STEPS_BEFORE_LEAPS = 3


def tune(decodings: Decodings, slopes: Slopes, settings: TuningSettings, threads: int) -> Array:
    """Weights that did no worse than the first, or a short step from such."""
    current = decodings.first
    for number, share in enumerate(_SHARES[:-1]):
        if number == _STEPS_BEFORE_LEAPS and (
            far := _leap(decodings, settings, threads, _CLEAR_GAIN)
        ):
            return far.weights
        current = _step(decodings, current, share * slopes.newton_step(current))
    # The best of several close scores is only the luckiest. The last weights are an average.
    is_good = current.bleu >= max(decodings.best.bleu - _CLEAR_GAIN, decodings.first.bleu)
    # If the slopes have led downhill, far steps are all that is left.
    far = _leap(decodings, settings, threads, _CLEAR_GAIN if is_good else _SOME_GAIN)
    if far or not is_good or current is decodings.first:
        return decodings.best.weights
    # The last step is too short to be worth a decoding.
    direction = _SHARES[-1] * slopes.newton_step(current)
    return normalize(current.weights + _search(decodings, current, direction))


def _search(decodings: Decodings, current: Iteration, direction: Array) -> Array:
    """The best step along a direction, by the lists so far."""
    return native.line_search(decodings.pool, current.weights, direction, _PULL / 100) * direction


def _step(decodings: Decodings, current: Iteration, direction: Array) -> Iteration:
    """The decoding to go on from. A step that loses is tried again, half as long."""
    while decodings.left and direction.any():
        step = _search(decodings, current, direction)
        found = decodings.decode(normalize(current.weights + step))
        if found.bleu >= _FALLEN * current.bleu:
            return found
        direction = step / 2
    return current


def _leap(
    decodings: Decodings, settings: TuningSettings, threads: int, gain: float
) -> Iteration | None:
    """Take far steps while the lists promise this gain. The best decoding, if they found it."""
    before, reach = decodings.best.bleu, settings.max_step
    while decodings.left:
        pool, best = decodings.pool, decodings.best
        nearer = settings.model_copy(update={"max_step": reach})
        weights = normalize(och.optimize(pool, best.weights, nearer, decodings.random(), threads))
        # On a hill that a far step has found, no other step is left to climb it.
        wanted = gain if best.bleu < before + gain else _SOME_GAIN
        if pool.bleu(pool.top(weights)) < pool.bleu(pool.top(best.weights)) + wanted:
            break
        if decodings.decode(weights).bleu < best.bleu:
            reach /= 2
    return decodings.best if decodings.best.bleu >= before + gain else None

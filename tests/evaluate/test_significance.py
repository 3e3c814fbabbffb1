import itertools
import json

import numpy as np
import pytest
from evaluate.simulation import simulate
from scipy.stats import ttest_ind

from reorderlab._native import metrics
from reorderlab.evaluate import significance
from reorderlab.evaluate.bleu import bleu
from reorderlab.evaluate.significance import compare, false_alarms, holm, summarize


@pytest.fixture
def few_resamples(monkeypatch):
    monkeypatch.setattr(significance, "RESAMPLES", 100)


def experiments(count, **options):
    random = np.random.default_rng(7)
    return [compare(*simulate(random, **options), trials=199) for _ in range(count)]


@pytest.mark.parametrize("runs", [1, 3])
def test_a_system_does_not_differ_from_itself(runs):
    system, _ = simulate(np.random.default_rng(1), runs)
    comparison = compare(system, system[::-1])
    assert comparison.difference == pytest.approx(0)
    assert comparison.p_value == 1
    assert comparison.tuning_measured == (runs > 1)


def test_runs_that_are_all_alike_add_no_noise():
    baseline, system = simulate(np.random.default_rng(1), 1, gain=0.05)
    assert compare(baseline * 3, system * 3).interval == pytest.approx(
        compare(baseline, system).interval
    )
    assert compare(baseline * 3, baseline * 2).interval == pytest.approx((0, 0))


@pytest.mark.parametrize(("left", "right", "sentences"), [(1, 1, 9), (2, 2, 4), (1, 2, 5)])
def test_randomisation_agrees_with_full_enumeration(left, right, sentences):
    baseline, system = simulate(np.random.default_rng(3), 2, sentences, gain=0.1)
    outputs = np.stack(baseline[:left] + system[:right], axis=1)
    subsets = list(itertools.combinations(range(left + right), left))
    choices = [[sentence[list(subset)].sum(0) for subset in subsets] for sentence in outputs]
    first = np.array([sum(choice) for choice in itertools.product(*choices)])
    gaps = abs(bleu((outputs.sum((0, 1)) - first) / right) - bleu(first / left))
    exact = np.mean(gaps >= gaps[0] - 1e-9)
    found = compare(baseline[:left], system[:right]).p_randomisation
    assert found == pytest.approx(exact, abs=0.015)


def test_large_tuning_noise_gives_welchs_test():
    sides = simulate(np.random.default_rng(2), 3, tuning_noise=0.5, gain=0.5)
    welch = ttest_ind(*([bleu(run.sum(0)) for run in runs] for runs in sides), equal_var=False)
    assert compare(*sides).p_value == pytest.approx(welch.pvalue, rel=0.02)


@pytest.mark.parametrize(("tuning_noise", "by_system"), [(0, 0), (0.05, 0), (0.02, 0.15)])
def test_three_runs_hold_the_level(few_resamples, tuning_noise, by_system):
    found = experiments(250, runs=3, tuning_noise=tuning_noise, by_system=by_system)
    assert np.mean([c.p_value <= 0.05 for c in found]) < 0.08
    assert np.mean([c.interval[0] <= 0 <= c.interval[1] for c in found]) > 0.92


def test_the_detectable_difference_is_found_four_times_in_five(few_resamples):
    found = experiments(200, runs=1, gain=0.047)
    difference = np.mean([c.difference for c in found])
    assert np.mean([c.detectable() for c in found]) == pytest.approx(difference, rel=0.1)
    assert np.mean([c.p_value <= 0.05 for c in found]) == pytest.approx(0.8, abs=0.1)


def test_false_alarms_expose_randomisation_alone(few_resamples):
    runs, _ = simulate(np.random.default_rng(4), 20, tuning_noise=0.05)
    shares = false_alarms(runs, 3, splits=60)
    assert shares["randomisation"] > 0.4
    assert shares["whole test"] < 0.12


def test_the_interval_has_the_width_of_real_variation_between_test_sets():
    random = np.random.default_rng(5)
    scores = [bleu(simulate(random, 1)[0][0].sum(0)) for _ in range(300)]
    summary = summarize(simulate(random, 1)[0])
    assert summary.low < summary.mean < summary.high
    assert summary.high - summary.low == pytest.approx(2 * 1.96 * np.std(scores), rel=0.2)
    assert summary.spread is None


def test_holm():
    assert holm([0.01, 0.04, 0.03, 0.005, 0.6]) == pytest.approx([0.04, 0.09, 0.09, 0.025, 0.6])
    assert holm([0.7, 0.9]) == [1, 1]
    assert holm([]) == []


@pytest.mark.parametrize(("shape", "drawn"), [((3, 2, 10), 2), ((3, 2, 10), 0), ((3, 2, 9), 1)])
def test_the_kernel_refuses_bad_arrays(shape, drawn):
    with pytest.raises(ValueError):
        metrics.shuffled_sums(np.zeros(shape, np.int32), drawn, 5, 1)


def test_command_compares_files(reorderlab, tmp_path):
    for name, line in {"ref": "a b c d e", "good": "A b c d e", "bad": "a b c d x"}.items():
        (tmp_path / name).write_text(f"{line}\n" * 30)

    def run(words):
        return json.loads(reorderlab("compare", *words.split(), cwd=tmp_path).stdout)

    better = run("bad good --references ref --lowercase")
    assert better["difference"] == pytest.approx(100 - 100 * 0.2**0.25, abs=1e-3)
    assert better["p_value"] < 0.001
    assert not better["tuning_noise_measured"]
    same = run("bad good --references ref --baseline-runs good --system-runs bad --lowercase")
    assert (same["difference"], same["p_value"], same["system"]["runs"]) == (0, 1, 2)

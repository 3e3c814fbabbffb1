import itertools
import json
from pathlib import Path

import numpy as np
import pytest
from evaluate.simulation import GAIN, WORLDS, World, simulate
from scipy.stats import t, ttest_1samp, ttest_ind, ttest_rel

from reorderlab._native import metrics
from reorderlab.cli import main
from reorderlab.evaluate import resampling
from reorderlab.evaluate.bleu import bleu
from reorderlab.evaluate.significance import (
    METRICS,
    Runs,
    compare,
    contrast,
    false_alarms,
    holm,
    summarize,
)
from reorderlab.evaluate.tuning_noise import Pool


@pytest.fixture
def few_resamples(monkeypatch):
    monkeypatch.setattr(resampling, "RESAMPLES", 100)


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
    assert compare(baseline * 3, system * 3).interval() == pytest.approx(
        compare(baseline, system).interval()
    )
    assert compare(baseline * 3, baseline * 2).interval() == pytest.approx((0, 0))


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


def scores_of(runs):
    return bleu(np.sum(runs, axis=1))


def test_large_tuning_noise_gives_a_test_between_students_and_welchs():
    baseline, system = simulate(np.random.default_rng(2), 3, tuning_noise=0.5, gain=0.5)
    scores = scores_of(baseline), scores_of(system)
    student, welch = (ttest_ind(*scores, equal_var=equal).pvalue for equal in (True, False))
    assert student < compare(baseline, system).p_value < 1.02 * welch


def test_paired_runs_give_the_paired_t_test():
    sides, _ = World(4, tuning=(0.3, 0.3), draw=1).sample(np.random.default_rng(2), gain=0.5)
    expected = ttest_rel(*map(scores_of, sides[::-1]))
    found = compare(*sides, paired=True)
    assert found.p_value == pytest.approx(expected.pvalue, rel=0.02)
    assert found.interval() == pytest.approx(tuple(expected.confidence_interval()), rel=0.02)
    assert not compare(sides[0][:3], sides[1], paired=True).paired


def test_an_interaction_and_its_equivalence_are_t_tests_of_the_runs():
    sides, _ = World(4, tuning=(0.3,) * 4, draw=0.5).sample(np.random.default_rng(3))
    weights = dict(zip("abcd", (1, -1, -1, 1), strict=True))
    systems = {name: Runs(runs, "dev") for name, runs in zip(weights, sides, strict=True)}
    sums = np.array([*weights.values()]) @ [scores_of(runs) for runs in sides]
    assert contrast(weights, systems).difference == pytest.approx(sums.mean())

    found, gaps = compare(*sides[:2], paired=True), scores_of(sides[1]) - scores_of(sides[0])
    above = ttest_1samp(gaps, -20, alternative="greater").pvalue
    below = ttest_1samp(gaps, 20, alternative="less").pvalue
    assert found.p_within(20) == pytest.approx(max(above, below), rel=0.05)


@pytest.mark.parametrize("draws", [None, "dev"])
@pytest.mark.parametrize("weights", [{"0": -1, "1": 1}, {"0": 1, "1": -1, "2": -1, "3": 1}])
@pytest.mark.parametrize("systems", [4, 12])
def test_moderated_variances_have_honest_degrees_of_freedom(draws, weights, systems):
    random, names, alarms, degrees = np.random.default_rng(1), [*map(str, range(systems))], [], []
    for _ in range(1000):
        scores = random.normal(size=(systems, 3)) + random.normal(0, 3 * bool(draws), 3)
        pool = Pool(dict(zip(names, scores, strict=True)), dict.fromkeys(names, draws))
        variance = pool.variance(weights)
        difference = sum(weight * pool.scores[name].mean() for name, weight in weights.items())
        alarms.append(abs(difference) > t.ppf(0.975, variance.degrees) * variance.value**0.5)
        degrees.append(variance.degrees)
    assert 0.02 < np.mean(alarms) < 0.07
    assert np.mean(degrees) > (3 if draws else 5)
    assert max(degrees) <= 2 * systems


def test_a_steady_pool_does_not_hide_an_unsteady_system():
    scores = {name: np.array([0, 0.01, -0.01]) for name in "abcdef"} | {"x": np.array([0, 1, -1])}
    variance = Pool(scores, dict.fromkeys(scores)).variance({"x": 1, "a": -1})
    assert variance.value >= 1 / 3 - 1e-3


@pytest.mark.parametrize(
    "name",
    [
        "1 run, no tuning noise",
        "3 runs",
        "3 runs on draws, paired",
        "6 runs on draws, paired, pool of 8",
        "3 runs, 20 documents",
        "3 runs, 2 documents",
        "1 run, 10 documents, no tuning noise",
    ],
)
def test_false_alarms_and_coverage(few_resamples, name):
    world, random = WORLDS[name], np.random.default_rng(7)
    assert np.mean([world.experiment(random).p_value <= 0.05 for _ in range(120)]) < 0.1
    low, high = np.transpose([world.experiment(random, GAIN).interval() for _ in range(120)])
    truth = world.true_gain()
    assert np.mean((low <= truth) & (truth <= high)) > 0.9


def test_copies_of_a_sentence_count_once_as_a_document():
    sides = simulate(np.random.default_rng(1), 1, 100, gain=0.03)
    copied = [[np.repeat(runs[0], 9, axis=0)] for runs in sides]
    once, grouped = compare(*sides), compare(*copied, documents=np.arange(900) // 9)
    assert grouped.interval() == pytest.approx(once.interval())
    assert grouped.p_value == once.p_value > compare(*copied).p_value
    assert summarize(copied[0], np.arange(900) // 9).low == pytest.approx(summarize(sides[0]).low)


@pytest.mark.parametrize("count", [1, 2, 3, 10])
def test_documents_that_happen_to_agree_do_not_narrow_an_interval(count):
    sides = simulate(np.random.default_rng(1), 1, 20)
    sides = [[np.tile(runs[0], (count, 1))] for runs in sides]
    documents = np.arange(20 * count) // 20
    assert compare(*sides, documents=documents).interval() == compare(*sides).interval()
    assert summarize(sides[0], documents) == summarize(sides[0])


def test_paired_randomisation_agrees_with_full_enumeration():
    baseline, system = simulate(np.random.default_rng(3), 2, 10, gain=0.1)
    first, second = (np.reshape(runs, (10, 2, 10)).sum(axis=1) for runs in (baseline, system))
    swaps = np.array(list(itertools.product([0, 1], repeat=10))) @ (second - first)
    gaps = abs(bleu((second.sum(0) - swaps) / 2) - bleu((first.sum(0) + swaps) / 2))
    found = compare(baseline, system, documents=np.arange(10) // 2, paired=True)
    assert found.p_randomisation == pytest.approx(np.mean(gaps >= gaps[0] - 1e-9), abs=0.015)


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

    (tmp_path / "documents").write_text("one\n" * 15 + "two\n" * 15)
    # Two documents can be dealt in four ways, and two of them give the whole difference.
    grouped = run("bad good --references ref --documents documents --lowercase")
    assert grouped["p_value"] == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--documents short", "1 lines for 2 sentences"),
        ("--documents gap", "line 1 is empty"),
        ("--paired --system-runs gap", "equally many runs"),
    ],
)
def test_command_refuses_what_does_not_match(reorderlab, tmp_path, options, cause):
    for name, text in {"text": "a\nb\n", "other": "a\nc\n", "short": "x\n", "gap": "\nx\n"}.items():
        (tmp_path / name).write_text(text)
    words = f"compare text other --references text {options}".split()
    assert cause in reorderlab(*words, cwd=tmp_path, code=2).stderr


@pytest.mark.parametrize("again", ["a1", "./a1", "link", "copy"])
def test_command_counts_a_run_once(tmp_path, monkeypatch, capsys, caplog, again):
    monkeypatch.chdir(tmp_path)
    random = np.random.default_rng(1)
    words = random.integers(50, size=(20, 12))
    for name, errors in {"ref": 0, "a1": 0.3, "a2": 0.2, "b1": 0.2, "b2": 0.1}.items():
        noisy = np.where(random.random(words.shape) < errors, 99, words)
        Path(name).write_text("".join(f"the {' '.join(map(str, row))}\n" for row in noisy))
    Path("link").symlink_to("a1")
    Path("copy").write_bytes(Path("a1").read_bytes().replace(b"\n", b" \r\n"))

    def run(options):
        code = main(f"compare a1 b1 --references ref --system-runs b2 {options}".split())
        printed = capsys.readouterr()
        return code, printed.out, printed.err + caplog.text

    code, printed, said = run(f"--baseline-runs {again} a2")
    assert (code, printed) == run("--baseline-runs a2")[:2] and "counts once" in said
    assert json.loads(printed)["baseline"]["runs"] == 2
    assert "none repeated" in run(f"--baseline-runs {again} --paired")[2]
    assert "b2: it is given as a run of both systems" in run("--baseline-runs a2 b2")[2]


@pytest.mark.parametrize("runs", [1, 3])
@pytest.mark.parametrize("documents", [None, 3, 7])
def test_an_interval_excludes_zero_just_when_p_is_small(few_resamples, runs, documents):
    world = World(runs, 21, (0.005, 0.005), by_system=0.03, documents=documents)
    random = np.random.default_rng(1)
    for gain in np.linspace(0, 0.25, 40):
        found = world.experiment(random, gain)
        for level in (0.05, 0.01):
            low, high = found.interval(level)
            assert (low > 0 or high < 0) == (found.p_value <= level)


def test_intervals_stay_within_what_a_score_can_be():
    right, wrong = [8, 8, 8, 7, 6, 5, 8, 7, 6, 5], [8, 8, 1, 0, 0, 0, 8, 7, 6, 5]
    mixed, documents = np.array([right] * 5 + [wrong] * 5), np.arange(10) // 5
    summary = summarize([mixed], documents)
    assert (summary.low, summary.high) == (0, 100)
    assert compare([mixed], [mixed[::-1]], documents=documents).interval() == (-100, 100)
    taus = summarize([np.repeat([[9, 9], [-9, 9]], 5, axis=0)], documents, METRICS["tau"])
    assert (taus.low, taus.high) == (-1, 1)

"""Other programs' outputs that hold the right sentences, and yet would score badly."""

import json
import random
import re

import pytest

from reorderlab.errors import UserError
from reorderlab.evaluate.files import read_texts
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.evaluate.symptoms import output_symptoms
from reorderlab.io.lines import read_lines
from reorderlab.languages.pair import language

RANDOM = random.Random(1)
WORDS = ["".join(RANDOM.choices("abcdefghijklmnop", k=6)) for _ in range(300)]
LINES = [f"It's {' '.join(RANDOM.choices(WORDS, k=RANDOM.randint(3, 12)))}." for _ in range(40)]


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        (LINES, "^$"),
        (sorted(LINES, key=len), "another order"),
        ([*LINES[:2], "Here you are:", *LINES[2:-1]], "from line 3: .* 1 line too late"),
        ([*LINES[:30], *LINES[32:], "", ""], "from line 31: .* 2 lines too early"),
        ([line.replace("a", "a@@ ") for line in LINES], "`@@`"),
        ([line.replace(" ", " ▁") for line in LINES], "`▁`"),
        ([f"{number}\t{line}" for number, line in enumerate(LINES)], "tabs"),
        ([line.replace("'", "’") for line in LINES], "only the output has curly quotes"),
    ],
)
def test_the_warning_names_the_cause(lines, warning):
    assert re.search(warning, "\n".join(output_symptoms(lines, LINES, language("en"))))


@pytest.mark.parametrize(
    ("form", "cause"),
    [("H-7\t-0.31\t{}".format, "fairseq"), (lambda s: json.dumps({"a": s}), "JSON")],
)
def test_records_are_refused(write, form, cause):
    output, reference = write("output", "\n".join(map(form, LINES))), write("en", "\n".join(LINES))
    with pytest.raises(UserError, match=f"output: .*{cause}"):
        read_texts([output], [reference])


def test_real_systems_are_warned_only_of_their_quotes(shared):
    folder = shared / "data" / "wmt22"
    reference = list(read_lines(folder / "reference-A.en"))
    for path in [*folder.glob("system-*"), folder / "reference-B.en"]:
        found = output_symptoms(list(read_lines(path)), reference, language("en"))
        assert all("only the reference has curly quotes" in each for each in found), path


def test_a_language_without_spaces_is_scored_by_characters():
    scores = score_translation(["ฝนหยุดตกแล้วนะ"], [["ฝนหยุดตกแล้ว"]], MetricSettings(metrics=[]), "th")
    assert scores.values["bleu"] == pytest.approx(100 * (12 * 11 * 10 * 9 / 24024) ** 0.25)


def test_a_line_too_long_for_ter_is_refused_at_once():
    with pytest.raises(UserError, match="1,000,000 words, over the limit"):
        score_translation(["a " * 1_000_000], [["a"]], MetricSettings(metrics=["ter"]))

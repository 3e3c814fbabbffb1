"""Languages that have no module of their own."""

import re

import pytest

from reorderlab.errors import UserError
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.experiment.config import HOME
from reorderlab.languages.pair import Pair, language
from reorderlab.parsing.parser import load_parser
from reorderlab.syntax.settings import ParserSettings
from reorderlab.target.conventions import learn_conventions

SAMPLES = {
    "de": ("Er kam z.B. am 3. Mai, sagte „ja“.", 'Er kam z.B. am 3. Mai , sagte " ja " .'),
    "fr": ("L'été d'abord, n'est-ce pas?", "L' été d' abord , n' est-ce pas ?"),
    "ru": ("Он пришёл, и всё.", "Он пришёл , и всё ."),
    "hi": ("मैं हिंदी बोलता हूँ, ठीक है।", "मैं हिंदी बोलता हूँ , ठीक है ।"),
    "ko": ("나는 책을 읽는다.", "나는 책을 읽는다 ."),
    "fa": ("من می\u200cخواهم، بله", "من می\u200cخواهم ، بله"),
    "ta": ("நான் தமிழ் பேசுகிறேன்.", "நான் தமிழ் பேசுகிறேன் ."),
    "ar": ("كَتَبَ الولدُ.", "كَتَبَ الولدُ ."),
}


@pytest.mark.parametrize("code", SAMPLES)
def test_words_are_found_and_written_again(code, write):
    text, tokens = SAMPLES[code]
    own = language(code)
    (tree,) = load_parser(ParserSettings(backend="none"), own, False).parse([own.normalize(text)])
    assert tree.words() == tokens.split() and not tree.failed
    assert own.is_written(text) and not own.is_written("雨停了")
    learnt, words = learn_conventions(write("text", text), "truecase", False, ("en", code))
    assert learnt.restore(words[0]) == text


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("tr", "Dün İstanbul'da 'kar' yağdı."),
        ("ca", "Ha vingut l’home d’ahir."),
        ("uk", "Є п'ять книг."),
        ("nl", "Twee auto's staan hier."),
    ],
)
def test_an_apostrophe_stays_inside_its_word(code, text, write):
    learnt, words = learn_conventions(write("text", text), "truecase", False, ("zh", code))
    assert learnt.restore(words[0]) == text


@pytest.mark.parametrize("code", ["jp", "german", "zh-Hant", "deu", "sr-Abcd", "DE", ""])
def test_an_unknown_code_is_refused(code):
    with pytest.raises(ValueError, match=r"unknown|write zh"):
        language(code)


def test_scripts_tell_two_languages_apart_or_do_not():
    differ = [Pair.of(pair).scripts_differ for pair in [("ru", "en"), ("de", "en"), ("ru", "uk")]]
    assert differ == [True, False, False] and language("sr-Latn").is_written("Dobar dan")


@pytest.mark.parametrize(
    ("code", "backend", "cause"), [("de", "spacy", "no spaCy model"), ("th", "none", "spaces")]
)
def test_a_parser_that_the_language_lacks_is_refused(code, backend, cause):
    with pytest.raises(UserError, match=cause):
        load_parser(ParserSettings(backend=backend), language(code), False)


def test_metrics_know_no_english_and_split_as_the_language_needs(cache):
    scores = score_translation(["cars"], [["car"]], MetricSettings(metrics=["meteor"]), "de")
    assert scores.values["meteor"] == 0 and "match:exact|" in scores.signatures["meteor"]
    scores = score_translation(["雨已经停了啊"], [["雨已经停了"]], MetricSettings(metrics=[]), "zh")
    assert scores.values["bleu"] == pytest.approx(100 * (5 * 4 * 3 * 2 / 360) ** 0.25)


def test_no_other_code_imports_a_language():
    package = HOME / "src" / "reorderlab"
    knowing = re.compile(r"languages\.(chinese|english|japanese|han)")
    found = {
        p.relative_to(package).parts[:2]
        for p in package.rglob("*.py")
        if knowing.search(p.read_text())
    }
    builders = {("builders", name) for name in ("demo.py", "laws", "lctt")}
    assert {each for each in found if each[0] != "languages"} == builders

import random
from types import SimpleNamespace

import pytest
from nltk.corpus.reader.wordnet import WordNetCorpusReader
from nltk.stem.porter import PorterStemmer
from nltk.translate.meteor_score import meteor_score

from reorderlab.errors import UserError
from reorderlab.evaluate.meteor import meteor
from reorderlab.evaluate.scores import score_translation
from reorderlab.evaluate.settings import MetricSettings
from reorderlab.languages.english.language import english_matchers
from reorderlab.languages.english.wordnet import ENDINGS, WordNet, fetch_wordnet


@pytest.fixture(scope="module")
def wordnet():
    try:
        return WordNet(fetch_wordnet())
    except UserError as error:
        pytest.skip(str(error))


def test_sentences_score_as_in_nltk():
    # NLTK looks up the synonyms of stems, not of words, so these synonyms are their own stems.
    groups = [["big", "vast"], ["big", "grand"], ["car", "auto"]]
    words = ["big", "vast", "grand", "car", "auto", "walk", "walks", "walking", "ponies", "poni"]

    def synset(group):
        return SimpleNamespace(lemmas=lambda: [SimpleNamespace(name=word.lower) for word in group])

    theirs = SimpleNamespace(synsets=lambda word: [synset(g) for g in groups if word in g])
    ours = SimpleNamespace(synsets=lambda word: {tuple(g) for g in groups if word in g})
    stemmer = PorterStemmer(PorterStemmer.ORIGINAL_ALGORITHM)
    stages = [lambda word: {word}, *english_matchers(ours).values()]
    rng = random.Random(1)
    for _ in range(300):
        hypothesis, *references = (rng.choices(words, k=rng.randint(0, 9)) for _ in range(3))
        expected = meteor_score(references, hypothesis, stemmer=stemmer, wordnet=theirs)
        assert meteor([hypothesis], [references], stages) == pytest.approx(100 * expected)


def test_the_corpus_score_pools_matches_and_chunks():
    # 5 matches in 3 chunks, of 6 words and 7 reference words.
    score = meteor([list("abcx"), list("de")], [[list("abcyz")], [list("ed")]], [lambda w: {w}])
    precision, recall = 5 / 6, 5 / 7
    mean = 10 * precision * recall / (recall + 9 * precision)
    assert score == pytest.approx(100 * mean * (1 - 0.5 * (3 / 5) ** 3))


@pytest.mark.parametrize(
    ("word", "other", "synonyms"),
    [
        ("cars", "automobile", True),
        ("bought", "purchases", True),
        ("geese", "goose", True),
        ("larger", "big", True),
        ("car", "goose", False),
        ("the", "of", False),
    ],
)
def test_wordnet_finds_synonyms_of_inflected_words(wordnet, word, other, synonyms):
    assert bool(wordnet.synsets(word) & wordnet.synsets(other)) == synonyms


def test_inflection_rules_are_those_of_nltk():
    for part, rules in ENDINGS.items():
        theirs = WordNetCorpusReader.MORPHOLOGICAL_SUBSTITUTIONS["r" if part == "adv" else part[0]]
        assert rules.split() == [">".join(rule) for rule in theirs]


def test_a_paraphrase_matches_in_one_chunk(wordnet):
    settings = MetricSettings(metrics=("meteor",))
    scores = score_translation(["He bought cars."], [["he purchased automobiles."]], settings)
    assert scores.values["meteor"] == pytest.approx(100 * (1 - 0.5 / 4**3))

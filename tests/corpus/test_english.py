import pytest
from sacremoses import MosesDetokenizer, MosesTokenizer

from reorderlab import store
from reorderlab.corpus.english import English, train_english
from reorderlab.corpus.tokenizer import detokenize, straighten, tokenize
from reorderlab.io.lines import read_lines

SENTENCES = [
    "Mr. Li doesn't pay $1,000.50 (about 7%), e.g. for No. 5, etc. and so on.",
    "\"It's the users' choice,\" she said... Really? See [1] or a|b & c.",
    "'Quoted' text ends with 'this.'",
    "The word 附件 一 stays; version 2.0, too.",
]


def check_against_sacremoses(lines):
    tokenizer, detokenizer = MosesTokenizer("en"), MosesDetokenizer("en")
    for line in lines:
        tokens = tokenizer.tokenize(straighten(line), escape=False)
        assert tokenize(line) == tokens
        assert detokenize(tokens) == detokenizer.detokenize(tokens, unescape=False)


def test_tokens_are_those_of_sacremoses():
    check_against_sacremoses(SENTENCES)


def test_tokens_are_those_of_sacremoses_on_real_text(shared):
    check_against_sacremoses(read_lines(shared / "data" / "articles" / "dev.en.gz"))


def test_truecasing_is_learned_stored_and_undone(write, tmp_path):
    lines = ['"The cat uses Linux." The end.', "Linux runs the iPhone.", "IPhone, it's new.", ""]
    english, text = train_english(write("en", "\n".join(lines) + "\n"), "truecase", False)
    store.save(tmp_path / "model", english)
    english = store.load(tmp_path / "model", English)
    assert [" ".join(words) for words in text] == [
        '" the cat uses Linux . " the end .',
        "Linux runs the iPhone .",
        "iPhone , it 's new .",
        "",
    ]
    assert "The" not in text.vocabulary
    assert [english.tokenize(line) for line in lines] == list(text)
    assert [english.restore(words) for words in text] == [*lines[:2], "iPhone, it's new.", ""]


def test_lower_casing(write):
    _, text = train_english(write("en", "The GNU doesn’t.\n"), "lowercase", False)
    assert list(text) == [["the", "gnu", "doesn", "'t", "."]]


@pytest.mark.parametrize("casing", ["truecase", "lowercase"])
@pytest.mark.parametrize("tokenized", [False, True])
def test_the_language_models_symbols_never_become_words(write, casing, tokenized):
    line = r"A <s> </s> <unk> \<s> <UNK>"
    english, text = train_english(write("en", line), casing, tokenized)
    assert english.tokenize(line) == text[0]
    assert not {"<s>", "</s>", "<unk>"} & set(text[0])
    assert english.restore(text[0]).replace(" ", "").lower() == line.replace(" ", "").lower()


@pytest.mark.parametrize("word", ["x光", "[附件]", "|", "《", "甲&amp;乙"])
@pytest.mark.parametrize("tokenized", [False, True])
def test_passed_through_words_are_unchanged(word, tokenized):
    assert English("truecase", tokenized, {}).restore([word, "A", word]) == f"{word} A {word}"


def test_text_that_moses_tokenised_is_restored():
    words = ["it", "&apos;s", "well", "@-@", "known", "&#124;", "R&amp;D"]
    assert English("lowercase", True, {}).restore(words) == "It's well-known | R&D"


@pytest.mark.parametrize("apostrophe", ["'s", "&apos;s"])
def test_beside_tokenised_training_text_references_may_be_raw_or_tokenised(apostrophe):
    english, words = English("lowercase", True, {}), ["it", apostrophe, "mine", ",", "u.s.", "."]
    for line in ["It's mine, mine.", f"it {apostrophe} mine , mine ."]:
        assert list(english.encode([line], words)) == [["it", apostrophe, "mine", ",", "mine", "."]]

import pytest
from sacremoses import MosesTokenizer

from reorderlab import store
from reorderlab.io.lines import read_lines
from reorderlab.io.normalize import straighten
from reorderlab.languages.moses import tokenize
from reorderlab.phrases.glossary import Glossary
from reorderlab.target.conventions import Conventions, learn_conventions

SENTENCES = [
    "Mr. Li doesn't pay $1,000.50 (about 7%), e.g. for No. 5, etc. and so on.",
    "\"It's the users' choice,\" she said... Really? See [1] or a|b & c.",
    "'Quoted' text ends with 'this.'",
    "The word 附件 一 stays; version 2.0, too.",
]


def check_against_sacremoses(lines):
    tokenizer = MosesTokenizer("en")
    for line in lines:
        tokens = tokenizer.tokenize(straighten(line), escape=False)
        assert tokenize(line, "en") == tokens


def test_tokens_are_those_of_sacremoses():
    check_against_sacremoses(SENTENCES)


def test_tokens_are_those_of_sacremoses_on_real_text(shared):
    check_against_sacremoses(read_lines(shared / "data" / "articles" / "dev.en.gz"))


def test_truecasing_is_learned_stored_and_undone(write, tmp_path):
    lines = ['"The cat uses Linux." The end.', "Linux runs the iPhone.", "IPhone, it's new.", ""]
    english, text = learn_conventions(write("en", "\n".join(lines) + "\n"), "truecase", False)
    store.save(tmp_path / "model", english)
    english = store.load(tmp_path / "model", Conventions)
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
    _, text = learn_conventions(write("en", "The GNU doesn’t.\n"), "lowercase", False)
    assert list(text) == [["the", "gnu", "doesn", "'t", "."]]


@pytest.mark.parametrize("casing", ["truecase", "lowercase"])
@pytest.mark.parametrize("tokenized", [False, True])
def test_the_language_models_symbols_never_become_words(write, casing, tokenized):
    line = r"A <s> </s> <unk> \<s> <UNK>"
    english, text = learn_conventions(write("en", line), casing, tokenized)
    assert english.tokenize(line) == text[0]
    assert not {"<s>", "</s>", "<unk>"} & set(text[0])
    assert english.restore(text[0]).replace(" ", "").lower() == line.replace(" ", "").lower()


@pytest.mark.parametrize("word", ["x光", "[附件]", "|", "甲&amp;乙"])
@pytest.mark.parametrize("tokenized", [False, True])
def test_passed_through_words_are_unchanged(word, tokenized):
    assert Conventions("truecase", tokenized, {}).restore([word, "A", word]) == f"{word} A {word}"


def test_text_that_moses_tokenised_is_restored():
    words = ["it", "&apos;s", "well", "@-@", "known", "&#124;", "R&amp;D"]
    assert Conventions("lowercase", True, {}).restore(words) == "It's well-known | R&D"


@pytest.mark.parametrize("apostrophe", ["'s", "&apos;s"])
def test_beside_tokenised_training_text_references_may_be_raw_or_tokenised(apostrophe):
    english, words = (
        Conventions("lowercase", True, {}),
        ["it", apostrophe, "mine", ",", "u.s.", "."],
    )
    for line in ["It's mine, mine.", f"it {apostrophe} mine , mine ."]:
        assert list(english.encode([line], words)) == [["it", apostrophe, "mine", ",", "mine", "."]]


SPELLINGS = "10:30 R&D C++ /etc/hosts main() max_size li@example.org and/or 8'".split()  # noqa: SIM905


def trained(write, *lines, casing="truecase", tokenized=False):
    return learn_conventions(write("en", "\n".join(lines)), casing, tokenized)[0]


@pytest.fixture
def english(write):
    prose = ["Note: this is (we think) fine.", "Default value: 30.", "Cats & dogs + more."] * 3
    return trained(write, *prose, *(f"We saw {each} wide open." for each in SPELLINGS))


@pytest.mark.parametrize(
    "line",
    [
        *(f"They have {each} wide." for each in SPELLINGS),
        "Come at 11:45, and note: 30.",
        '"Go now!" she shouted. "Stop." He left.',
        "https://example.org is up.",
        "auto-snapshot-policy-id is set. Step-by-step guides help.",
        "max_size is 3.",
    ],
)
def test_output_is_spelled_as_in_training(english, write, line):
    english = trained(write, "See https://example.org now.") if "://" in line else english
    assert english.restore(english.tokenize(line)) == line


@pytest.mark.parametrize("tokenized", [False, True])
def test_penn_tokens_come_out_as_english(write, tokenized):
    line = "The manager 's dog -LRB- male -RRB- does n't say `` hello '' ."
    english = trained(write, line, tokenized=tokenized)
    expected = "The manager's dog (male) doesn't say \"hello\"."
    assert english.restore(english.tokenize(line)) == expected


@pytest.mark.parametrize(("line", "expected"), [("it rains .", "it"), ("It rains.", "It")])
def test_capitals_only_if_training_had_any(write, line, expected):
    assert trained(write, line, casing="lowercase").restore(["it"]) == expected


def test_chinese_marks_come_out_as_english_ones(english):
    assert english.restore(list("读《a》【b】，￥5。")) == '读 "a" [b], ¥5.'


@pytest.mark.parametrize(("source", "expected"), [("（甲）", "A (b) c"), ("1）甲", "A) (b) c")])
def test_brackets_pair_if_those_of_the_source_do(english, source, expected):
    assert english.restore(list("a)(b)c"), source) == expected


@pytest.mark.parametrize(
    ("chinese", "expected"),
    [
        ("3万", "30,000"),
        ("90亿", "9 billion"),
        ("1.5亿", "150 million"),
        ("1,200万", "12 million"),
        ("2万亿", "2 trillion"),
        ("2008年5月", "May 2008"),
        ("2008年05月3日", "May 3 , 2008"),
        ("1.2万亿", "1.2 trillion"),
        ("3万4500", "34,500"),
        ("3万5", "35,000"),
        ("1万零5", "10,005"),
        ("17万6千", "176,000"),
        ("2万五千", "25,000"),
        ("1万2千3百", "12,300"),
        ("1亿2000万", "120 million"),
        ("4千零50万", "40.5 million"),
        ("1，500万", "15 million"),
        ("20到30万", "200,000 to 300,000"),
        ("15-20亿", "1.5 billion to 2 billion"),
        ("5000至3万", "5,000 to 30,000"),
        ("30多万", "over 300,000"),
        ("40万多", "over 400,000"),
        ("30万元", "300,000 yuan"),
        *((same, same) for same in ["3年", "13月", "3万4万", "3万45000", "3千米", "五万"]),
    ],
)
def test_numbers_and_dates(chinese, expected):
    assert " ".join(Glossary({"元": "yuan"}).translate(chinese)) == expected


@pytest.mark.parametrize("line", ["“It’s the users’ ‘own’,” he said.", 'It\'s "plain".'])
def test_quotes_come_out_as_the_training_text_has_them(write, line):
    english = trained(write, line, line, "One 'odd' “line”.")
    assert english.restore(english.tokenize(straighten(line))) == line


def test_conventions_of_format_1_still_open(tmp_path):
    fields = {"casing": "truecase", "tokenized": False, "usual_forms": {}}
    store.write_json(tmp_path / store.MANIFEST, {"format": 1, "kind": "English", "fields": fields})
    assert store.load(tmp_path, Conventions).restore(["it", "is", "."]) == "It is."

"""The same sentences, in the tables that people keep them in."""

import csv
import io
import json
import zipfile

import openpyxl
import pytest

from reorderlab.corpus.check import check_corpus
from reorderlab.errors import UserError

CHINESE = ["雨停了。", "他说：“桥关了，走吧”。", "我们在等你。"]
ENGLISH = ["The rain stopped.", 'He said: "It is closed, go; now".', "We are waiting for you."]
OTHER = ["The rain has ended.", 'He said: "It is shut, so go".', "We wait for you."]
NOTES = ["Ask the client about tense", "Checked against our glossary twice", "Too informal here"]
PAIRS = list(zip(CHINESE, ENGLISH, strict=True))


def tsv(rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def sheet(delimiter):
    def write(rows):
        csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
        return text.getvalue()

    return write


def xlsx(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        page = book.create_sheet()
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


def opus(rows):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("README", "A corpus.")
        for side, language in enumerate(["zh_CN", "en"]):
            archive.writestr(f"Set.en-zh_CN.{language}", tsv([row[side]] for row in rows))
    return file.getvalue()


def table(*columns, above=()):
    return [*above, *zip(*columns, strict=True)]


LAYOUTS = {
    "plain": PAIRS,
    "ids": table([7, 7, 8], ["a-0", "a-1", "b-0"], ENGLISH, CHINESE),
    "status": table(CHINESE, ENGLISH, ["Confirmed", "Draft", "Needs review"], ["已确认"] * 3),
    "licence": table(ENGLISH, CHINESE, [f"CC-BY 2.0 Attribution: example.org #{n}" for n in "123"]),
    "codes": table(["eng"] * 3, ["cmn"] * 3, ENGLISH, CHINESE),
    "heading": table("123", CHINESE, ENGLISH, above=[["序号", "原文", "译文"]]),
    "languages": table(CHINESE, ENGLISH, above=[["zh-Hans-CN", "English (US)"]]),
    "title": table(CHINESE, ENGLISH, above=[["翻译记录"], [], ["简体中文", "英文"]]),
    "own names": table(CHINESE, ENGLISH, above=[["input", "output"]]),
    "notes": table(NOTES, CHINESE, ENGLISH, above=[["Note", "Source text", "Target text"]]),
}
FILES = {
    f"{layout}, {name}": save(rows)
    for layout, rows in LAYOUTS.items()
    for name, save in [("tsv", tsv), ("xlsx", xlsx), *((mark, sheet(mark)) for mark in "\t,;")]
} | {
    "bars": "".join(f"{zh} ||| {en}\n" for zh, en in PAIRS),
    "json": "".join(
        json.dumps({"id": 1, "translation": {"en": en, "zh": zh}}) + "\n" for zh, en in PAIRS
    ),
    "json array": json.dumps([{"en": en, "zh": zh} for zh, en in PAIRS], indent=2),
    "opus": opus(PAIRS),
    "quoted tab": sheet("\t")((zh, en.replace(" ", "\t", 1)) for zh, en in PAIRS),
}


@pytest.mark.parametrize("name", FILES)
def test_only_the_sentences_are_read(training, evaluation, write, name):
    chosen = {"file": write("table", FILES[name])}
    train, test = training(chosen), evaluation(chosen)
    assert (train.source, train.target, train.counts["dropped"]) == (CHINESE, ENGLISH, {})
    assert (test.source, test.reference1) == (CHINESE, ENGLISH) and "reference2" not in vars(test)


@pytest.mark.parametrize(
    "content",
    [
        tsv(table("123", ENGLISH, CHINESE, OTHER, above=[["id", "ref1", "source", "ref2"]])),
        tsv([cell] for row in table(CHINESE, [""] * 3, ENGLISH, OTHER) for cell in row),
        tsv(
            [json.dumps({"src": zh, "refs": more})] for zh, *more in table(CHINESE, ENGLISH, OTHER)
        ),
    ],
)
def test_further_translations_are_references(evaluation, write, content):
    test = evaluation({"file": write("table", content)})
    assert (test.source, test.reference1, test.reference2) == (CHINESE, ENGLISH, OTHER)


def test_references_may_share_a_line(evaluation, write):
    references = write("en", tsv(table(ENGLISH, OTHER)))
    test = evaluation({"source": write("zh", "\n".join(CHINESE)), "references": references})
    assert (test.reference1, test.reference2) == (ENGLISH, OTHER)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tsv(table(CHINESE, ENGLISH, NOTES)), "first row is 1 .雨停了。.*`columns`"),
        (tsv(table(CHINESE, CHINESE[::-1], ENGLISH)), "which columns are the Chinese"),
        (sheet(",")(table(["a-1", "a-2", "b-1"], CHINESE, above=[["id", "Chinese"]])), "`columns`"),
        (sheet(",")(table("123", CHINESE)), "`columns`"),
        (xlsx(PAIRS, PAIRS), "several sheets"),
    ],
    ids=["notes", "two sources", "ids", "numbers", "sheets"],
)
def test_what_is_ambiguous_is_refused(evaluation, write, content, message):
    with pytest.raises(UserError, match=message):
        evaluation({"file": write("table", content)})


def test_columns_choose_and_the_check_says_which(corpus, evaluation, write):
    path = write("table", tsv(table(NOTES, CHINESE, ENGLISH, OTHER, above=[list("abcd")])))
    chosen = {"file": path, "columns": ["b", 4, "c"]}
    assert evaluation(chosen).reference1 == OTHER
    assert check_corpus(corpus(dev=chosen))["read"]["dev"] == [
        f"{path}: a heading, Chinese in column 2 (b), English in 4 (d), 3 (c)",
        "2 references",
    ]
    with pytest.raises(UserError, match="no column 5"):
        evaluation({"file": path, "columns": [2, 5]})


def test_rows_that_are_no_pairs_are_dropped_and_counted(training, evaluation, write):
    rows = [*PAIRS, ("Subscribe now.", "Subscribe now."), ("It is cold.", "很冷。")]
    chosen = {"file": write("table", tsv(rows))}
    assert training(chosen).counts["dropped"] == {"swapped": 1, "untranslated": 1}
    assert evaluation(chosen, dev=True).source == CHINESE
    assert len(evaluation(chosen).source) == 5


@pytest.mark.parametrize(
    ("before", "form"),
    [([], "CN12-0\t{}"), (["<DOC>", "<url>a</url>", "<speaker>甲</speaker>"], "<S ID=1>{}</S>")],
)
def test_ids_and_markup_on_both_sides_are_not_text(training, evaluation, write, before, form):
    source, target = (
        write(name, "\n".join([*before, *map(form.format, lines)]))
        for name, lines in [("zh", CHINESE), ("en", ENGLISH)]
    )
    train = training({"source": source, "target": target})
    test = evaluation({"source": source, "references": target})
    assert (train.source, train.target) == (test.source, test.reference1) == (CHINESE, ENGLISH)
    assert train.counts["dropped"].get("markup", 0) == len(before) == test.origin[0][1]


@pytest.mark.parametrize(
    ("given", "read"),
    [
        ("say &quot; R &amp; D &quot;", 'say " R & D "'),
        ("Write &amp; for '&'.",) * 2,
        ("I&#39;m, it&#39;s, he&#39;d, o'er", "I'm, it's, he'd, o'er"),
    ],
)
def test_escapes_are_undone_only_in_text_that_is_mostly_escaped(training, write, given, read):
    assert training({"file": write("table", f"他说\t{given}\n")}).target == [read]

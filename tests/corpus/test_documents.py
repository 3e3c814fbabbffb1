import pytest

from reorderlab.corpus.check import check_corpus
from reorderlab.errors import UserError


@pytest.fixture
def chosen(write):
    def chosen(documents):
        return {
            "source": write("s.zh", "一\n\n三\n四\n"),
            "references": write("s.en", "one\n\nthree\nfour\n"),
            "documents": write("s.doc", documents),
        }

    return chosen


@pytest.mark.parametrize(
    "saved", ["甲\n\n乙\n乙\n", "\ufeff甲 \r\n\r\n乙\r\n 乙", "甲\n\n乙\n乙\n\n\n".encode("utf-16")]
)
def test_documents_follow_their_sentences(evaluation, chosen, saved):
    assert evaluation(chosen(saved)).documents == ["甲", "", "乙", "乙"]
    assert evaluation(chosen(saved), dev=True).documents == ["甲", "乙", "乙"]


def test_a_sample_keeps_its_own_documents(evaluation, chosen):
    sample = evaluation(chosen("a\nb\nc\nd\n") | {"limit": 2})
    assert sample.documents == ["abcd"[position] for _, position in sample.origin]


@pytest.mark.parametrize(
    ("saved", "message"),
    [("a\n\nb\n", "s.zh has 4, .*s.doc has 3"), ("a\n\n\nb\n", "s.doc, line 3: the line is blank")],
)
def test_a_missing_name_is_refused(evaluation, chosen, saved, message):
    with pytest.raises(UserError, match=message):
        evaluation(chosen(saved))


def test_sgml_and_xml_name_their_documents(evaluation, write):
    segments = {"x": ["一", "二"], "y": ["三"]}
    sgml = xml = ""
    for name, texts in segments.items():
        marked = "".join(f'<seg id="{n}">{text}</seg>' for n, text in enumerate(texts, 1))
        sgml += f'<doc docid="{name}">{marked}</doc>\n'
        xml += f'<doc id="{name}"><src lang="zh">{marked}</src><ref lang="en">{marked}</ref></doc>'
    source = write("s.sgm", f"<srcset>\n{sgml}</srcset>")
    for chosen in (
        {"source": source, "references": write("s.en", "one\ntwo\nthree\n")},
        {"file": write("s.xml", f"<dataset>{xml}</dataset>")},
    ):
        assert evaluation(chosen).documents == ["x", "x", "y"]


def test_a_document_in_both_training_and_dev_gets_a_warning(corpus, chosen, write):
    train = {"file": write("t.tsv", "五\tfive\n"), "documents": write("t.doc", "b\n")}
    warnings = check_corpus(corpus(train=train, dev=chosen("a\n\nb\nb\n")))["warnings"]
    assert any("1 of its documents, such as 'b'" in warning for warning in warnings)

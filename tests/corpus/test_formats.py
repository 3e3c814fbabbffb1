import pytest

from reorderlab.errors import UserError

TMX = """<?xml version="1.0" encoding="{encoding}"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header/><body>
<tu><tuv xml:lang="EN-US"><seg>one
  two <bpt i="1">&lt;b></bpt><hi>R&amp;D</hi><ept i="1">&lt;/b></ept>.</seg></tuv>
  <tuv xml:lang="zh-TW"><seg>研發</seg></tuv><tuv xml:lang="zh-CN"><seg>一二</seg></tuv></tu>
<tu><tuv lang="en"><note>a note</note><seg>alone</seg></tuv></tu>
<tu><tuv lang="zh"><seg>中文</seg></tuv><tuv lang="en"><seg>Chinese</seg></tuv></tu>
</body></tmx>"""

WMT = """<?xml version='1.0' encoding='utf-8'?>
<dataset id="d"><collection id="c">
<doc id="a"><src lang="zh"><p><seg id="1">一</seg><seg id="2">二</seg></p></src>
  <ref lang="en" translator="A"><p><seg id="2">two</seg><seg id="1">one</seg></p></ref>
  <hyp system="s"><p><seg id="1">won</seg></p></hyp></doc>
<doc id="probe" testsuite="t"><src lang="zh"><p><seg id="1">零</seg></p></src></doc>
<doc id="b"><src lang="zh"><p><seg id="1">三</seg></p></src>
  <ref lang="en" translator="B"><p><seg id="1">3</seg></p></ref>
  <ref lang="en" translator="A"><p><seg id="1">three</seg></p></ref></doc>
</collection></dataset>"""

SOURCE = """<srcset setid="t" srclang="Chinese">
<DOC docid="a"><hl><seg id=1> 一 </seg></hl><p><seg id=2>二</seg></p></DOC>
<DOC docid="b"><seg id="1">三</seg></DOC></srcset>"""

REFERENCES = """<refset setid="t">
<DOC docid="b" sysid="E1"><seg id=1>three &copy=1 &#20013;</seg></DOC>
<DOC docid="a" sysid="E1"><seg id=1>R&D &amp;lt; 5</seg><seg id=2>one
two < three</seg></DOC>
<DOC docid="a" sysid="E2"><SEG ID='2'>2</SEG></DOC></refset>"""


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "GB18030", "Big5"])
def test_tmx(training, write, encoding):
    result = training({"file": write("memory", TMX.format(encoding=encoding).encode(encoding))})
    assert (result.source, result.target) == (["一二", "中文"], ["one two R&D.", "Chinese"])
    assert result.counts == {"pairs": 3, "kept": 2, "dropped": {"empty": 1}}


def test_wmt_xml_joins_by_document_and_segment(evaluation, write):
    result = evaluation({"file": write("test.xml", WMT)})
    assert result.source == ["一", "二", "三"]
    assert (result.reference1, result.reference2) == (["one", "two", "three"], ["", "", "3"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('SYSTEM "tmx14.dtd"', '[<!ENTITY a "text">]', "line 2: the entity &a;"),
        ('SYSTEM "tmx14.dtd"', '[<!ENTITY a SYSTEM "dev.tsv">]', "line 2: the entity &a;"),
        ("alone", "&nbsp;", "line 7: the entity &nbsp;"),
        ("alone", "R&D", "line 7: malformed"),
        ("</body></tmx>", "", "malformed"),
        ("zh", "fr", "languages are .*fr"),
    ],
)
def test_bad_tmx_is_refused(training, write, old, new, message):
    with pytest.raises(UserError, match=message):
        training({"file": write("bad.tmx", TMX.format(encoding="UTF-8").replace(old, new))})


@pytest.mark.parametrize("source", [SOURCE, SOURCE.encode("gb2312")])
def test_sgml_joins_by_id_and_unescapes_once(evaluation, write, source):
    result = evaluation({"source": write("src", source), "references": write("ref", REFERENCES)})
    assert result.original == ["一", "二", "三"]
    assert result.reference1 == ["R&D &lt; 5", "one two < three", "three &copy=1 中"]
    assert result.reference2 == ["", "2", ""]


def test_nist_xml_has_a_set_for_each_reference(evaluation, write):
    sets = "".join(
        f'<refset refid="{name}"><doc docid="a"><seg id="1">{name}</seg></doc></refset>'
        for name in ("first", "second")
    )
    path = write("ref", f'<?xml version="1.0"?><!DOCTYPE mteval SYSTEM "m"><mteval>{sets}</mteval>')
    result = evaluation({"source": write("plain", "一\n"), "references": [path]})
    assert (result.reference1, result.reference2) == (["first"], ["second"])


def test_bare_segments_are_sgml_but_a_sentence_about_tags_is_not(evaluation, write):
    references = [write("a", "<seg id=1>R&D</seg>"), write("b", "<doc> is a tag\n")]
    result = evaluation({"source": write("zh", "研发\n"), "references": references})
    assert (result.reference1, result.reference2) == (["R&D"], ["<doc> is a tag"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('docid="b"', 'docid="c"', "document 'c' is not in"),
        ("5</seg>", "5", "line 3: <seg> without"),
        ("<seg id=2>", "<seg id=1>", "line 3: .* twice"),
    ],
)
def test_bad_sgml_is_refused(evaluation, write, old, new, message):
    references = write("ref", REFERENCES.replace(old, new))
    with pytest.raises(UserError, match=message):
        evaluation({"source": write("src", SOURCE), "references": references})


def test_sgml_gives_what_mteval_scored(evaluation, oracle):
    folder = oracle / "mteval"
    result = evaluation({"source": folder / "src.sgm", "references": folder / "ref.2.sgm"})
    for found, name in [(result.reference1, "ref1.txt"), (result.reference2, "ref2.txt")]:
        expected = (folder / name).read_text().split("\n")[:-1]
        assert [line.split() for line in found] == [line.split() for line in expected]


@pytest.mark.parametrize(
    "content",
    [
        '你好\tHello, you\n他说“好”\t"Fine" he said\n',
        'Hello, you\t你好\n"Fine" he said\t他说“好”\n\n\n',
        '你好\t"Hello,\nyou"\n他说“好”\t"""Fine""\nhe said"\n',
        'zh\ten\n你好\tHello, you\t\n他说“好”\t"Fine" he said\t\n\t\t\n',
        '你好\t"Hello, you"\r\n他说“好”\t"""Fine"" he said"\r\n'.encode("utf-16"),
    ],
)
def test_tsv_as_it_is_saved(training, write, content):
    result = training({"file": write("pairs", content)})
    assert result.source == ["你好", "他说“好”"]
    assert result.target == ["Hello, you", '"Fine" he said']
    assert result.counts == {"pairs": 2, "kept": 2, "dropped": {}}


def test_a_quotation_over_two_rows_does_not_join_them(training, write):
    result = training({"file": write("rows", 'A title\nzh\ten\n一\t"One,\n二\ttwo."\n')})
    assert result.target == ['"One,', 'two."']
    assert result.counts["dropped"] == {}


def test_tsv_keeps_a_sentences_own_quotes_and_an_empty_row_is_no_sentence(evaluation, write):
    result = evaluation(
        {"file": write("rows", '好\t"Good"\tFine\n\n不\tNo\n'), "columns": [1, 2, 3]}
    )
    assert result.source == ["好", "不"]
    assert (result.reference1, result.reference2) == (['"Good"', "No"], ["Fine", ""])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("一\tone\n" * 9 + "甲\t乙\tx\n", "line 10: 3 columns"),
        ("一 one\n", "no tab"),
        (SOURCE, "`source`"),
        ('一,one\n二,"two\n三,three\n', "line 2: bad quoting"),
        ('{"zh": "一", "en": "one"}\n{"zh": \n', "line 2: not JSON"),
        ("一\n\none\n" * 400 + "二\ntwo\n", "line 1202: expected a blank"),
        ('<tmx><body><tu><tuv lang="zh">一</tuv></tu></body></tmx>', "no <seg>"),
    ],
)
def test_a_file_that_is_not_pairs_is_refused(training, write, content, message):
    with pytest.raises(UserError, match=message):
        training({"file": write("pairs", content)})


def test_a_bilingual_file_is_not_taken_for_one_side(training, write):
    with pytest.raises(UserError, match="as `file`"):
        training({"source": write("a.xml", WMT), "target": write("en", "one\n")})


def test_sgml_may_tell_its_references_by_site_and_hold_cdata_and_comments(evaluation, write):
    segments = '<!-- <seg id="0">old</seg> --><seg id="1"><![CDATA[<seg> &amp; {}]]></seg>'
    sites = "".join(f'<DOC docid="a" site="{k}">{segments.format(k)}</DOC>' for k in "AB")
    references = write("ref", f"<refset>{sites}</refset>")
    result = evaluation({"source": write("zh", "一\n"), "references": references})
    assert (result.reference1, result.reference2) == (["<seg> &amp; A"], ["<seg> &amp; B"])


def test_wmt_xml_goes_by_language_whichever_side_is_the_original(training, write):
    def document(*parts):
        sides = zip(("src", "ref"), parts, strict=True)
        spelled = (f'<{tag} {kind}><seg id="1">{text}</seg></{tag}>' for tag, (kind, text) in sides)
        return f"<doc>{''.join(spelled)}</doc>"

    documents = [
        document(('lang="zh"', "一"), ('lang="de" translator="A"', "eins")),
        document(('lang="en"', "two"), ('lang="zh" translator="A"', "二")),
        document(('lang="zh" translator="A"', "三"), ('lang="en"', "three")),
        document(('lang="zh"', "四"), ('lang="en" translator="B"', "four")),
    ]
    result = training({"file": write("x", f"<dataset>{''.join(documents)}</dataset>")})
    assert (result.source, result.target) == (["二", "三", "四"], ["two", "three", "four"])


@pytest.mark.parametrize("gap", ['<ph type="lb">&lt;br/&gt;</ph>', "&#xB;", "&#11;", "\x0b"])
def test_a_line_break_in_tmx_is_a_space(training, write, gap):
    text = TMX.format(encoding="UTF-8").replace(">Chinese<", f">in{gap}Chinese<")
    assert training({"file": write("memory", text)}).target[1] == "in Chinese"


@pytest.mark.parametrize("whole", [TMX.format(encoding="UTF-8"), WMT])
def test_an_endless_segment_is_refused_before_its_end(training, write, whole):
    text = whole[: whole.rindex("</seg>")] + "a" * 11_000_000
    with pytest.raises(UserError, match="segment is longer than the limit"):
        training({"file": write("memory", text)})


def test_one_file_cannot_be_both_sides(evaluation, write):
    with pytest.raises(UserError, match="both the source and its translation"):
        evaluation({"source": write("a", "一\n"), "references": [write("a", "一\n")]})

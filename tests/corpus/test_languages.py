"""Corpora in other languages than Chinese and English."""

import io
import tarfile

import pytest
from pydantic import ValidationError

from reorderlab.builders import kyoto
from reorderlab.corpus.check import check_corpus
from reorderlab.errors import UserError
from reorderlab.io.lines import read_parallel

TEXT = {
    "de": ["Der Regen hört auf.", "Wir gehen früh nach Hause."],
    "en": ["The rain stops.", "We go home early."],
    "ja": ["雨がやむ。", "私たちは早く家に帰る。"],
    "ru": ["Дождь кончается.", "Мы рано идём домой."],
    "zh": ["雨停了。", "我们早早回家。"],
}


def tsv(heading, *codes):
    columns = [["1", "2"] if code == "id" else TEXT[code] for code in codes]
    return "".join("\t".join(row) + "\n" for row in [*heading, *zip(*columns, strict=True)])


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("de", tsv([], "de", "en")),
        ("de", tsv([["English", "Deutsch"]], "en", "de")),
        ("de", tsv([["target", "source"]], "en", "de")),
        ("de", tsv([["id", "en", "German"]], "id", "en", "de")),
        ("ru", tsv([], "id", "en", "ru")),
        ("ja", tsv([["英語", "日本語"]], "en", "ja")),
        ("ja", tsv([["zh", "ja", "en"]], "zh", "ja", "en")),
    ],
)
def test_a_tables_columns_are_found(training, write, source, text):
    found = training({"file": write("table", text)}, languages=[source, "en"])
    assert (found.source, found.target) == (TEXT[source], TEXT["en"])


def test_columns_of_one_script_need_a_heading(training, write):
    with pytest.raises(UserError, match="which columns are the German"):
        training({"file": write("table", tsv([], "id", "de", "en"))}, languages=["de", "en"])


def test_a_translation_memory_gives_the_stated_languages(training, write):
    tags = {"de": "deu", "en": "en-GB", "ru": "RU"}
    units = (
        "".join(
            f'<tuv xml:lang="{tag}"><seg>{TEXT[code][n]}</seg></tuv>' for code, tag in tags.items()
        )
        for n in range(2)
    )
    path = write("memory", f"<tmx><body><tu>{'</tu><tu>'.join(units)}</tu></body></tmx>")
    found = training({"file": path}, languages=["ru", "de"])
    assert (found.source, found.target) == (TEXT["ru"], TEXT["de"])


@pytest.mark.parametrize(("code", "encoding"), [("ja", "euc-jp"), ("de", "latin-1")])
def test_an_old_encoding_is_stated_and_never_taken_for_chinese(training, write, code, encoding):
    chosen = {"file": write("table", tsv([], code, "en").encode(encoding))}
    with pytest.raises(UserError, match="not utf-8"):
        training(chosen, languages=[code, "en"])
    assert training(chosen | {"encoding": encoding}, languages=[code, "en"]).source == TEXT[code]


@pytest.mark.parametrize(
    ("stated", "written", "warning"),
    [
        ("zh en", "ja en", "has kana"),
        ("ja en", "zh en", "hardly any kana"),
        ("de en", "ru en", "source is largely not in the script of German"),
        ("de en", "de ru", "target is largely not in the script of English"),
        ("ru en", "en ru", "swapped"),
        *((pair, pair, None) for pair in ("ja en", "ru de", "en de")),
    ],
)
def test_the_wrong_script_gets_a_warning_that_names_the_setting(
    corpus, write, stated, written, warning
):
    source, target = (write(code, "\n".join(TEXT[code] * 20)) for code in written.split())
    whole = corpus(train={"source": source, "target": target}, languages=stated.split())
    found = [each for each in check_corpus(whole)["warnings"] if each.startswith("train")]
    assert [warning in w and "`corpus.languages`" in w for w in found] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"languages": ["en", "ja"]}, "written without spaces"),
        ({"languages": ["ja", "en"], "simplify": True}, "is for Chinese"),
        ({"dev": {"builtin": "kyoto/dev"}}, r"needs `languages: \[ja, en\]`"),
        ({"languages": ["jp", "en"]}, "unknown language"),
    ],
)
def test_settings_that_cannot_work_are_refused(corpus, settings, cause):
    with pytest.raises(ValidationError, match=cause):
        corpus(**settings)


def test_the_kyoto_articles_are_split_whole_and_the_aligned_ones_left_out(tmp_path, monkeypatch):
    def sentence(name):
        drafts = [("trans", "A draft"), ("check", "An early check")]
        drafts += [("check", f"The &quot;temple&quot; {name} is old & grey.")]
        english = "".join(f'<e type="{kind}" ver="1">{text}</e>\n' for kind, text in drafts)
        return f'<sen id="1">\n<j>寺{name}は古い。</j>\n{english}<cmt>注</cmt></sen>'

    with tarfile.open(tmp_path / "nict.tar.gz", "w:gz") as archive:
        for number in range(1, 13):
            text = "".join(map(sentence, [f"{number}a", f"{number}b", "common"])).encode()
            member = tarfile.TarInfo(f"wiki/BDS/BDS{number:05}.xml")
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text))
    monkeypatch.setattr(kyoto, "_HELD_OUT_PAIRS", {"dev": 3, "test": 3})
    kyoto.build_kyoto(str(tmp_path / "nict.tar.gz"), tmp_path)
    parts = [
        list(read_parallel(*(tmp_path / f"{part}.{end}" for end in ("ja", "en", "doc"))))
        for part in ("dev", "test", "train")
    ]
    assert list(map(len, parts)) == [4, 4, 14]
    assert sum(len({name for *_, name in rows}) for rows in parts) == 11
    rows = {row[0]: row[1] for rows in parts for row in rows}
    assert rows["寺1aは古い。"] == 'The "temple" 1a is old & grey.' and "寺3aは古い。" not in rows

import json
import random
import subprocess

import pytest

from reorderlab.builders.laws import build
from reorderlab.builders.laws.articles import law_pairs
from reorderlab.errors import UserError
from reorderlab.io.lines import read_parallel

PARTS = ["train", "dev", "test", "other-dev", "other-test"]
FORMULA = (
    "本法自公布日起由主管机关施行",
    "This Act shall come into force from the day of promulgation",
)


def law(articles, **about):
    contents = [{"條號": number, "條文內容": text} for number, text in articles.items()]
    return {"法規內容": [{"編章節": "第一章"}, *contents], **about}


def pairs(chinese, english):
    return list(law_pairs(law(chinese), law(english)))


def test_articles_pair_by_number_and_lose_their_markers():
    chinese = {
        "第 1 條": "（刪除）",
        "第 2 條": "申請人應檢附下列文件：\r\n一、身分證明文件。\r\n（二）最近一年之照片。",
        "第 2-1 條": "逾期者不予受理。費用不予退還。",
        "第 3 條": "┌─┐表格如下",
        "第 4 條": "本條沒有譯文。",
    }
    english = {
        "Article 3": "The table is as follows",
        "Article 2-1": "(Time limit) Late ones are not accepted. Fees are not refunded.",
        "Article 2": "Applicants shall attach these papers:\r\n1. Proof of identity.\r\n"
        "(b) A photo of the past year.",
        "Article 1": "(Deleted)",
    }
    assert pairs(chinese, english) == [
        ("申請人應檢附下列文件：", "Applicants shall attach these papers:"),
        ("身分證明文件。", "Proof of identity."),
        ("最近一年之照片。", "A photo of the past year."),
        ("逾期者不予受理。", "Late ones are not accepted."),
        ("費用不予退還。", "Fees are not refunded."),
    ]


def test_hard_wrapped_lines_are_joined_and_unequal_articles_dropped():
    head, tail = "主管機關" * 8, "應予公告。"
    english = (
        "The competent authority of each of these places\r\nshall make it known to all of them."
    )
    assert pairs({"1": f"{head}\r\n{tail}"}, {"1": english}) == [
        (head + tail, english.replace("\r\n", " "))
    ]
    assert not pairs({"1": "第一項規定。\r\n第二項規定。"}, {"1": "The first rule."})


@pytest.fixture
def repository(tmp_path):
    """Forty laws of random sentences, of which each also has one sentence much like the others'."""
    folder, rng = tmp_path / "it's laws", random.Random(1)
    for number in range(40):
        sides = [[f"{FORMULA[0]}{chr(0x5000 + number)}。"], [f"{FORMULA[1]} {number}."]]
        for _ in range(5):
            sides[0].append("".join(chr(rng.randint(0x4E00, 0x9000)) for _ in range(14)) + "。")
            sides[1].append(" ".join("".join(rng.sample("abcdefgh", 6)) for _ in range(9)) + ".")
        about = {
            "法規類別": "司法＞院本部" if number < 4 else "行政＞內政部",
            "最新異動日期": "20200101",
            "最新英文異動日期": "19990101" if number == 39 else "20200101",
        }
        for name, lines in zip(("FalVMingLing", "Eng_FalVMingLing"), sides, strict=True):
            (folder / name).mkdir(parents=True, exist_ok=True)
            articles = {str(n): line for n, line in enumerate(lines, 1)}
            (folder / name / f"L{number}.json").write_text(json.dumps(law(articles, **about)))
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for words in (["init", "-q"], ["add", "."], ["commit", "-qm", "Laws"]):
        subprocess.run([*git, *words], check=True)
    return folder, subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()


def built(address, commit, out):
    build.build_laws(address, out, commit)
    return {
        part: list(read_parallel(*(out / f"{part}.{end}" for end in ("zh", "en", "doc"))))
        for part in PARTS
    }


def test_the_split_is_by_law_and_holds_out_no_near_copy(repository, tmp_path, monkeypatch):
    monkeypatch.setattr(build, "_HELD_OUT_PAIRS", {"dev": 10, "test": 20})
    folder, commit = repository
    parts = built(str(folder), commit, tmp_path / "from a clone")
    assert parts == built(folder.as_uri(), commit, tmp_path / "from a URL")

    laws = {part: {row[2] for row in rows} for part, rows in parts.items()}
    assert [len(laws[part]) for part in PARTS] == [29, 2, 4, 2, 2]
    assert set().union(*laws.values()) == {f"L{number}" for number in range(39)}
    assert laws["other-dev"] | laws["other-test"] == {"L0", "L1", "L2", "L3"}
    formulaic = [sum(FORMULA[1] in row[1] for row in parts[part]) for part in PARTS]
    assert formulaic == [29, 0, 0, 0, 0]


def test_a_repository_without_the_commit_names_the_setting(repository, tmp_path):
    with pytest.raises(UserError, match="laws_repository"):
        build.build_laws(str(repository[0]), tmp_path / "out")

import json
import zipfile

import pytest
from sacrebleu import dataset

from reorderlab.builders.demo import extract
from reorderlab.builders.sentences import english_sentences
from reorderlab.errors import UserError
from reorderlab.io.lines import read_parallel


def wheel(path, action, request, members):
    members = [{"name": name, "document": text} for name, text in members.items()]
    api = {
        "actions": {"Restart": {"document": action}},
        "objects": {"RestartRequest": {"document": request, "members": members}},
    }
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("tccli/services/cvm/v1/api.json", json.dumps(api))
    return path


def test_the_demo_pairs_descriptions_by_their_place(tmp_path):
    chinese = wheel(
        tmp_path / "zh.whl",
        "本接口用于重启实例。请先[停止任务](/stop)。<br><li>状态必须为`RUNNING`",
        "Restart请求参数结构体",
        {
            "Ids": "实例的编号列表",
            "Limit": "上限为100个",
            "Same": "实例的编号列表",
            "Two": "甲\n乙",
        },
    )
    english = wheel(
        tmp_path / "en.whl",
        "This API restarts instances. Stop the **task** first.\n* The status must be `RUNNING`",
        "Restart request structure.",
        {
            "Two": "One line only",
            "Same": "IDs of them",
            "Limit": "At most 50",
            "Ids": "List of IDs",
        },
    )
    extract(chinese, english, tmp_path)
    assert list(read_parallel(tmp_path / "train.zh", tmp_path / "train.en")) == [
        ("本接口用于重启实例。", "This API restarts instances."),
        ("请先停止任务。", "Stop the task first."),
        ("状态必须为RUNNING", "The status must be RUNNING"),
        ("实例的编号列表", "List of IDs"),
    ]


def test_abbreviations_do_not_end_a_sentence():
    sentences = ['Ask Dr. Li, e.g. "Why?"', "He uses v2.0.", "J. Doe does not."]
    assert english_sentences(" ".join(sentences)) == sentences


def test_a_sacrebleu_set_comes_with_every_human_reference(evaluation, write, monkeypatch):
    versions = '<ref lang="en" translator="{0}"><seg id="1">by {0}</seg></ref>'
    xml = write(
        "set.xml",
        '<dataset><doc id="d" origlang="zh"><src lang="zh"><seg id="1">一</seg></src>'
        f"{versions.format('B')}{versions.format('A')}"
        '<hyp system="refined"><seg id="1">by a system</seg></hyp></doc></dataset>',
    )
    monkeypatch.setattr(dataset.base, "SACREBLEU_DIR", str(xml.parent / "sacrebleu"))
    local = dataset.WMTXMLDataset("local", data=[], langpairs={"zh-en": [str(xml)]}, refs=["A"])
    monkeypatch.setitem(dataset.DATASETS, "local", local)
    result = evaluation({"sacrebleu": "local"})
    assert (result.source, result.reference1, result.reference2) == (["一"], ["by A"], ["by B"])
    assert not hasattr(result, "reference3")


def test_an_unknown_sacrebleu_set_lists_the_known_ones(evaluation):
    with pytest.raises(UserError, match=r"'wmt14'.*wmt22"):
        evaluation({"sacrebleu": "wmt14"})

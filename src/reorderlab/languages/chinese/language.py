"""Chinese, as the papers treat it."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reorderlab.languages import han
from reorderlab.languages.chinese.characters import normalize_chinese, simplified
from reorderlab.languages.chinese.from_universal import project_universal
from reorderlab.languages.language import Segmenter
from reorderlab.languages.unspaced import Unspaced
from reorderlab.syntax.backend import Parser
from reorderlab.syntax.heads import HeadRules
from reorderlab.syntax.spacy_model import SpacyModel
from reorderlab.syntax.tree import Tree
from reorderlab.syntax.words import Word

_HEADS = {
    "IP": "left VP IP right",
    "VP": "left VP VCD VPT VV VCP VA VC VE IP VSB VRD VNV",
    "NP": "right NN NR NT NP PN CP",
    "PP": "left P PP",
    "LCP": "right LC LCP",
    "CP": "right DEC WHNP WHPP",
    "DNP": "right DEG DEC",
    "DVP": "right DEV DEC",
    "QP": "right QP CLP CD OD NP NT M",
    "CLP": "right M CLP",
    "DP": "left DT DP",
    "ADJP": "left JJ ADJP",
    "ADVP": "left AD CS ADVP JJ",
    **dict.fromkeys(["VCD", "VCP", "VNV", "VPT", "VRD"], "left"),
}


class Chinese(Unspaced):
    name, tags, rarer_tags = "Chinese", "zh|zho|chi|cmn", "tw|hk|mo|hant|cht"
    script = han.HAN
    headings = {
        "zh": "zh|zho|chi|cmn|cn|chinese|mandarin|中文|汉语|漢語|简体|簡體|繁体|繁體",
        "en": "英文|英语|英語",
        "target": "译文|譯文|翻译|参考|目标",
        "source": "原文|源",
        "qualifier": "simplified|traditional|han[st]|tw|hk|语言|文本|句子",
    }
    encoding = None
    punctuation_marks = "，、：；「」《》（）“”"
    cuts = ("。！？；.!?;", "，：,:")
    functional_tags = ("BA", "DEC", "DEG", "DER", "DEV", "LB", "P", "SB")
    heads = HeadRules(_HEADS, "right", punctuation="PU")
    spacy_model: SpacyModel = SpacyModel(
        "zh_core_web_md", "1e1cc99fc58253da68d28392f4ace6ab09cc94db648eef3f6905b17e29ac8017"
    )
    segments_by_model = True
    stanza_models = "zh-hans", "tokenize,pos,constituency"
    bleu_tokenizer = "zh"
    has_simplified = True

    def fold(self, line: str) -> str:
        return normalize_chinese(line)

    def normalize(self, line: str) -> str:
        return simplified(self.fold(line)) if self.simplify else self.fold(line)

    def count_letters(self, text: str) -> int:
        return han.count_han(text)

    def symptoms(self, text: str, segmented: bool) -> Iterator[str]:
        if han.kana_share(text) > 0.1:
            yield "the source has kana, as Japanese does; if it is, put `ja` in `corpus.languages`"
            return
        folded = self.fold(text)
        if sum(map(str.__ne__, folded, simplified(folded))) > 0.03 * han.count_han(text):
            yield "the source has traditional characters; set `simplify: true` to convert them"
        yield from super().symptoms(text, segmented)

    def segmenter(self) -> Segmenter:
        return self.spacy_parser(self.spacy_model.fetch(), segmented=False).segment

    def project(self, words: Sequence[Word]) -> Tree:
        return project_universal(words)

    def spacy_parser(self, folder: Path, segmented: bool) -> Parser:
        from reorderlab.languages.chinese.spacy_parser import SpacyParser

        return SpacyParser(folder, segmented)

    def stanza_parser(self, folder: Path, segmented: bool, gpu: bool) -> Parser:
        from reorderlab.languages.chinese.stanza_parser import StanzaParser

        return StanzaParser(folder, segmented, gpu, self.stanza_models)

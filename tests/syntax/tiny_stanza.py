"""Train Stanza's segmenter, tagger and parsers until they know a few sentences by heart."""

import hashlib
import itertools
import json
import re
import sys
from pathlib import Path
from unittest import mock

# The tags are GSD's, as in the trees of Stanza's own model.
TREES = [
    "(IP (NP (PRP 他)) (VP (VV 读) (NP (DNP (NP (PRP 我)) (DEC 的)) (NP (NN 论文)))) (. 。))",
    "(IP (NP (PRP 我)) (VP (VV 喜欢) (NP (CP (IP (VP (VV 写))) (DEC 的)) (NP (NN 程序)))) (. 。))",
    "(IP (NP (PRP 他)) (VP (PP (IN 在) (LCP (NP (NN 学校)) (IN 里))) (VP (VV 工作))) (. 。))",
]
# The segmenter also learns a contraction.
CONTRACTED = ["他", "甭", "工作", "。"]


def conllu():
    rows = []
    for tree in TREES:
        for i, (tag, word) in enumerate(re.findall(r"\((\S+) ([^ ()]+)\)", tree), 1):
            head, relation = (0, "root") if i == 1 else (1, "dep")
            rows.append(f"{i}\t{word}\t_\t{tag}\t{tag}\t_\t{head}\t{relation}\t_\t_")
        rows.append("")
    return "\n".join(rows) + "\n"


def contracted_conllu():
    rows = ["1 他 3", "2-3 甭 _", "2 不 3", "3 用 0", "4 工作 3", "5 。 3"]
    line = "{}\t{}\t_\t_\t_\t_\t{}\tdep\t_\t_\n"
    return "".join(line.format(*row.split()) for row in rows) + "\n"


def train(folder):
    import torch
    from stanza.models import constituency_parser, mwt_expander, parser, tagger, tokenizer
    from stanza.models.common.pretrain import Pretrain, PretrainedWordVocab

    torch.set_num_threads(1)
    torch.manual_seed(1)
    sentences = [re.findall(r" ([^ ()]+)\)", tree) for tree in TREES]

    def write(name, text):
        (folder / name).write_text(text, encoding="utf-8")
        return folder / name

    def run(trainer, processor, options):
        common = {"lang": "zh-hans", "shorthand": "zh-hans_tiny", "save_name": "tiny.pt"}
        options = {**common, "save_dir": folder / "zh-hans" / processor, **options}
        pairs = [(f"--{name}", value) for name, value in options.items()]
        trainer.main([str(part) for pair in pairs for part in pair if part is not True])

    words = sorted({word for sentence in sentences for word in sentence})
    vocabulary = PretrainedWordVocab(words)
    vectors = folder / "zh-hans" / "pretrain" / "tiny.pt"
    vectors.parent.mkdir(parents=True)
    Pretrain(vocab=vocabulary, emb=torch.randn(len(vocabulary), 16)).save(str(vectors))

    sentences.append(CONTRACTED)
    text = write("text.txt", "".join("".join(words) + "\n\n" for words in sentences))
    ends = ["".join("0" * (len(word) - 1) + "1" for word in words) for words in sentences]
    ends[-1] = "13011"  # 3 ends a contraction.
    labels = write("labels.txt", "".join(f"{line[:-1]}2\n\n" for line in ends))
    tagged = write("tagged.conllu", conllu())
    expanded = write("expanded.conllu", conllu() + contracted_conllu())
    trees = write("trees.txt", "".join(f"(ROOT {tree})\n" for tree in TREES * 4))

    files = {"txt_file": text, "label_file": labels, "dev_txt_file": text, "dev_label_file": labels}
    files |= {"mwt_json_file": write("mwt.json", "[]"), "dev_conll_gold": expanded}
    sizes = {"steps": 60, "eval_steps": 60, "batch_size": 3, "hidden_dim": 16, "max_seqlen": 16}
    still = {"dropout": 0, "unit_dropout": 0, "tok_noise": 0, "lr0": 0.02}
    run(tokenizer, "tokenize", {**files, **sizes, **still, "conll_file": folder / "out.conllu"})

    files = {"train_file": expanded, "eval_file": expanded, "gold_file": expanded}
    run(mwt_expander, "mwt", {**files, "output_file": folder / "out.conllu", "dict_only": True})

    files = {"train_file": tagged, "eval_file": tagged, "wordvec_pretrain_file": vectors}
    sizes = {"max_steps": 60, "eval_interval": 60, "hidden_dim": 24, "num_layers": 1}
    sizes |= {"deep_biaff_hidden_dim": 16, "composite_deep_biaff_hidden_dim": 8, "no_char": True}
    run(tagger, "pos", {**files, **sizes, "dropout": 0, "word_dropout": 0, "lr": 0.02})

    del sizes["composite_deep_biaff_hidden_dim"]
    run(parser, "depparse", {**files, **sizes, "max_steps": 2, "eval_interval": 2})

    files = {"train_file": trees, "eval_file": trees, "wordvec_pretrain_file": vectors}
    sizes = {"epochs": 20, "epoch_size": 12, "train_batch_size": 3, "hidden_size": 32}
    sizes |= {"delta_embedding_dim": 16, "pattn_num_layers": 0, "num_lstm_layers": 1}
    plain = {"no_retag": True, "no_multistage": True, "no_checkpoint": True, "optim": "adamw"}
    still = {"learning_rate": 0.01, "word_dropout": 0, "predict_dropout": 0}
    # Stanza scores each epoch with CoreNLP, in Java. Rising scores make it keep the last one.
    scores = ((epoch, None, None) for epoch in itertools.count(1))
    with mock.patch.multiple(
        "stanza.models.constituency.parser_training",
        EvaluateParser=mock.MagicMock(),
        run_dev_set=lambda *_: next(scores),
    ):
        run(constituency_parser, "constituency", {**files, **sizes, **plain, **still})

    needs = {"dependencies": [{"model": "pretrain", "package": "tiny"}]}
    models = {"tokenize": {"tiny": {}}, "pos": {"tiny": needs}, "constituency": {"tiny": needs}}
    models |= {"depparse": {"tiny": needs}, "mwt": {"tiny": {}}}
    # As for Vietnamese, there is no lemmatiser.
    packages = {"default": dict.fromkeys(models, "tiny") | {"lemma": "identity"}}
    models["pretrain"] = {"tiny": {}}
    for name, each in models.items():
        checksum = hashlib.md5((folder / "zh-hans" / name / "tiny.pt").read_bytes()).hexdigest()
        each["tiny"] = each["tiny"] | {"md5": checksum}
    url = "https://models.invalid/{resources_version}/{lang}/{filename}"
    write("resources.json", json.dumps({"url": url, "zh-hans": {**models, "packages": packages}}))


if __name__ == "__main__":
    train(Path(sys.argv[1]))

"""A pair of languages that reorderlab knows only by their codes, with no parser."""

import json

import toy

# The toy's words and order, spelt in another script.
CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyzBNSX", "абцдефгхийклмнопярстувшщызБНСЩ")


def test_it_runs_without_a_warning_and_is_exported(new_lab, reorderlab):
    lab = new_lab()
    for name in ("train", "dev", "test"):
        lines = (
            map(toy.WORDS.get, line.split())
            for line in lab.read(f"data/{name}.tok.zh").splitlines()
        )
        text = "".join(" ".join(words).replace(" .", ".") + "\n" for words in lines)
        (lab.folder / f"{name}.ru").write_text(text.translate(CYRILLIC), encoding="utf-8")
    dev, test = ({"source": f"{n}.ru", "references": f"data/{n}.en"} for n in ("dev", "test"))
    corpus = {"languages": ["ru", "de"], "dev": dev, "tests": {"test": test}}
    config = toy.experiment() | {"metrics": {"metrics": ["meteor"]}}
    config["corpus"] = corpus | {"train": {"source": "train.ru", "target": "data/train.en"}}
    config["defaults"] |= {"parser": "none"}
    lab.configure(config | {"report": ["small"], "shards": 1})
    lab.run()
    warnings = [line for line in lab.stderr.splitlines() if "warning" in line]
    assert all("too small" in line for line in warnings) and not lab.ran["cached_download"]
    assert lab.translation("mebtg") == lab.read("data/test.en")
    reorderlab("export", "mebtg", "out", cwd=lab.folder)
    assert json.loads(lab.read("out/system.json"))["parts"]["languages"] == ["ru", "de"]
    done = reorderlab("translate", "out", stdin=lab.read("test.ru"), cwd=lab.folder)
    assert done.stdout == lab.translation("mebtg")

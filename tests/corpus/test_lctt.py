import random
import subprocess
from functools import cache
from itertools import groupby, islice

import numpy as np
import pytest

from reorderlab.builders.lctt.align import _MATCH_BONUS, _best_path, align_articles
from reorderlab.builders.lctt.build import build_lctt
from reorderlab.builders.lctt.markdown import paragraphs
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, read_parallel

ARTICLE = """[#]: subject: (A title)
[#]: via: (https://example.org/a)

A title
======

> A **bold** summary &amp; more.

![A picture][1]

### 1\\. Use `my_file*`

See [the _manual_][2] or
[this](https://example.org/(x)) first.

```
code. More code.
```

    indented code

| a | table |
|---|---|

  * An item
  * 一个<ruby>容器<rt>container</rt></ruby>（LCTT 译注：注（一））。
"""


def test_markdown_leaves_only_prose():
    assert paragraphs(ARTICLE) == [
        "A title",
        "A bold summary & more.",
        "Use my_file*",
        "See the manual or this first.",
        "An item",
        "一个容器。",
    ]


def test_the_path_is_the_best_that_exhaustive_search_finds():
    generator = np.random.default_rng(1)
    for n, m in generator.integers(1, 7, (100, 2)).tolist():
        scores = np.full((2 * n - 1, 2 * m - 1), -99.0)
        scores[:n, :m] = generator.normal(-2, 3, (n, m))

        @cache
        def best(i, j, n=n, m=m, scores=scores):
            if i == n or j == m:
                return 0
            matched = scores[i, j] + _MATCH_BONUS + best(i + 1, j + 1)
            return max(matched, best(i + 1, j), best(i, j + 1))

        found = sum(match.score + _MATCH_BONUS for match in _best_path(scores))
        assert found == pytest.approx(best(0, 0))


def test_real_articles_are_realigned_after_sentences_are_lost(shared):
    files = [shared / "data" / "articles" / f"train.{kind}.gz" for kind in ("doc", "zh", "en")]
    rows = list(islice(read_parallel(*files), 4000))
    generator = random.Random(1)
    articles = [
        tuple([[row[side] for row in group if generator.random() > 0.1]] for side in (1, 2))
        for group in (list(group) for _, group in groupby(rows, lambda row: row[0]))
        if len(group) > 10
    ]
    found = {
        (chinese[match.chinese], english[match.english])
        for ([chinese], [english]), matches in zip(articles, align_articles(articles), strict=True)
        for match in matches
        if match.score >= 2
    }
    right = found & {row[1:] for row in rows}
    assert len(right) > 0.98 * len(found)
    assert len(right) > 0.85 * 0.81 * len(rows)  # 81% of the pairs kept both sides


@pytest.fixture
def repository(tmp_path, write):
    """Twenty articles in a word-for-word language, added as originals and then translated."""
    generator = random.Random(1)
    words = {"".join(generator.choices("abcdefghij", k=5)): chr(0x4E00 + k) * 2 for k in range(60)}
    folder, article_of = tmp_path / "it's LCTT", {}

    def git(*arguments):
        options = ["-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        return subprocess.check_output(["git", *options, *arguments], text=True).strip()

    def save(name, number, lines):
        write(folder / name, "\n\n".join([*lines, f"via: https://example.org/{number}", "Credits"]))

    texts = [
        [generator.sample(list(words), generator.randint(5, 15)) for _ in range(12)]
        for _ in range(21)
    ]
    english = [[" ".join(line).capitalize() + "." for line in text] for text in texts]
    for number, lines in enumerate(english):
        save(f"sources/{number}.md", number, lines)
    git("init", "--quiet")
    git("add", ".")
    git("commit", "--quiet", "--no-gpg-sign", "-m", "Collect")
    for number, text in enumerate(texts[:20]):
        chinese = ["".join(map(words.get, line)) + "。" for line in text]
        article_of |= dict.fromkeys(zip(chinese, english[number], strict=True), number)
        (folder / f"sources/{number}.md").unlink()
        save(f"sources/{number} 翻译中.md", number, chinese[:6] + english[number][6:])
        save(f"published/{number} 文章.md", number, chinese[:4] + chinese[5:])
    git("add", "--all")
    git("commit", "--quiet", "--no-gpg-sign", "-m", "Publish")
    return folder, git("rev-parse", "HEAD"), article_of, english


def test_a_repository_becomes_a_corpus_split_by_article(repository, tmp_path):
    clone, commit, article_of, english = repository
    out, again = tmp_path / "out", tmp_path / "again"
    build_lctt(str(clone), out, commit)
    parts = [
        list(read_parallel(out / f"{p}.zh", out / f"{p}.en")) for p in ("train", "dev", "test")
    ]
    train, dev, test = ({article_of[pair] for pair in part} for part in parts)
    assert (len(train), len(dev), len(test), len(train | dev | test)) == (16, 2, 2, 20)
    assert len(parts[0]) == 16 * 11
    untranslated = {english[number][4] for number in train} | set(english[20])
    assert set(read_lines(out / "monolingual.en")) == untranslated

    build_lctt(clone.as_uri(), again, commit)
    for path in out.iterdir():
        assert path.read_bytes() == (again / path.name).read_bytes()


def test_another_repository_is_refused(repository, training):
    with pytest.raises(UserError, match=r"git failed.*lctt_repository"):
        training({"builtin": "lctt/train"}, lctt_repository=str(repository[0]))

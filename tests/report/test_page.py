import itertools
import json
import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from report.samples import EMPTY, HOSTILE, explanations, make_results

from generate import browser
from reorderlab.arrays import Ragged
from reorderlab.report.answer import answer
from reorderlab.report.bleu_tables import bleu_table
from reorderlab.report.claims import claims_table
from reorderlab.report.explorer import LONGEST, Explanations, choose, explanation_page, pack
from reorderlab.report.findings import Finding, findings
from reorderlab.report.page import Report, report_answer, report_page
from reorderlab.report.plots import Curve, plot_inversion_lengths
from reorderlab.report.settings import ClaimSettings, TableSettings
from reorderlab.report.sources import About
from reorderlab.report.table import Table
from reorderlab.report.templates import render


def sample_report(folder):
    results = make_results(1)
    rows = [{"system": "base", "label": HOSTILE}, {"system": "good", "published": 26.67}]
    claim = ClaimSettings(paper=HOSTILE, text=HOSTILE, system="good", baseline="base", published=1)
    claims = {
        "$gain_^$ 中": claim,
        "fast": claim.model_copy(update={"metric": "work", "published": -60}),
    }
    sentences = [explanations(HOSTILE), dict.fromkeys(explanations(), EMPTY), explanations()]
    sentences[2]["good"] = sentences[2]["base"]
    files = {system: folder / f"{system}.jsonl" for system in sentences[0]}
    for system, path in files.items():
        path.write_text("".join(json.dumps(sentence[system]) + "\n" for sentence in sentences))
    return Report(
        HOSTILE,
        [
            bleu_table("main", TableSettings(title=HOSTILE, note=HOSTILE, rows=rows), results),
            claims_table("claims", TableSettings(title="Claims", kind="claims"), claims, results),
        ],
        statistics=[Table("corpus", "Corpus", pd.DataFrame({HOSTILE: [12345]}))],
        tuning={
            "base": [Curve([20, 24, 25], 2), Curve([23, 20], 0)],
            "good": [Curve([21], 0)],
            "_bad": [Curve([19, 20], 1)],
        },
        about=About(names={"good": {"label": "Good", "description": HOSTILE}}),
        figures={"main": [plot_inversion_lengths([0, 0, 5, 3], folder / "plots")]},
        explanations=[Explanations("news", [[HOSTILE, "", "They met."]], files)],
        config=f"name: {HOSTILE}",
        versions={"reorderlab": "1"},
        input_hashes={HOSTILE: "0" * 64},
        costs=Table("costs", "Costs", pd.DataFrame({"stage": ["tune"], "jobs": [2]})),
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("report")


@pytest.fixture(scope="module")
def page(folder):
    return report_page(sample_report(folder), folder / "plots")


@pytest.fixture
def browse(tmp_path):
    if not browser.CHROMIUM:
        pytest.skip("chromium is not on the PATH")
    return partial(browser.browse, tmp_path)


def test_the_report_is_one_file_with_the_answer_first(page):
    sections = re.findall('<section id="section:(.*?)"', page)
    assert sections[:4] == ["answer", "verdicts", "tables", "explorer"]
    assert re.findall('<article id="(.*?)"', page) == ["main", "claims", "corpus", "costs"]
    assert "Tuning noise was not measured" in page
    assert all(link.startswith(("#", "data:")) for link in re.findall('(?:src|href)="(.*?)"', page))
    assert page.count("<script") == 2


def test_verdicts_and_their_plot_show_the_share_of_the_published_difference(page, folder):
    assert (
        "-30.00% candidates" in page
        and "-60.00% time" in page
        and "50% of the published difference" in page
    )
    assert "Decided by sign or by size: 2 of 2" in page and "taken as exact" in page
    assert ">50% (smaller)<" in (folder / "plots" / "forest.work.svg").read_text()


def test_pages_and_plots_repeat_byte_for_byte(page, folder, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert report_page(sample_report(tmp_path), tmp_path / "plots") == page
    names = ["forest", "forest.work", "forest-main", "inversion-lengths", "tuning-main"]
    for name, suffix in itertools.product(names, ["svg", "pdf"]):
        path = f"plots/{name}.{suffix}"
        assert (tmp_path / path).read_bytes() == (folder / path).read_bytes()


def test_a_report_of_nothing_has_no_empty_sections(tmp_path):
    assert re.findall("<h2>(.*)</h2>", report_page(Report("x", []), tmp_path)) == ["Provenance"]


def test_the_share_within_the_window_includes_its_last_length(tmp_path):
    counts = np.bincount([2, 15, 15, 16, 90])
    svg = plot_inversion_lengths(counts, tmp_path, published=97.29).read_text()
    assert "60.00% within 15 words" in svg
    assert "(published: 97.29%)" in svg


def test_each_pair_keeps_the_sentence_that_it_disputes_most():
    straight, long = [0, 1, 2, 3], list(range(LONGEST + 1))
    ranks = {
        "a": Ragged.from_rows([straight, straight, straight, [], long]),
        "b": Ragged.from_rows([[1, 0, 2, 3], [0, 0, 0, 0], [3, 2, 1, 0], [], long[::-1]]),
        "c": Ragged.from_rows([straight, [1, 1, 0, 0], straight, [], long]),
    }
    kept = choose(ranks, [("a", "c"), ("a", "unexplained")], records=6)
    assert kept == [set(), {"a", "c"}, {"a", "b", "c"}, set(), set()]


def test_the_selection_is_bounded():
    random = np.random.default_rng(1)
    ranks = {str(n): Ragged(random.integers(9, size=5000), np.arange(501) * 10) for n in range(50)}
    kept = choose(ranks, [("0", str(n)) for n in range(1, 50)], records=1000)
    assert 800 < sum(map(len, kept)) <= 1000


def test_the_explorer_in_a_browser(page, browse):
    seen = browse(
        page,
        """
        const seen = {title: document.title, order: texts(".sentences small")};
        seen.images = all("img").map((image) => image.src.slice(0, 18));
        seen.texts = texts(".texts dd");
        seen.inversion = texts(".selection strong, .selection .feature span");
        seen.moved = all(".panel").map((panel) => panel.querySelectorAll(".moved").length);
        seen.labels = texts("[aria-label='Parse tree'] .label");
        all(".node")[0].dispatchEvent(new Event("click"));
        seen.root = texts(".selection summary b");
        all("select")[1].value = "bad";
        all("select")[1].dispatchEvent(new Event("change"));
        seen.lanes = all("rect.chosen").map((box) => box.y.baseVal.value > 0);
        seen.patterns = texts(".panel .used code");
        all(".sentences button")[1].click();
        seen.next = texts(".texts dd")[1];
        return seen;
        """,
    )
    assert seen == {
        "title": f"{HOSTILE} · reorderlab",
        "order": ["news 1", "4 word pairs swapped", "news 3", "same output"],
        "images": ["data:image/svg+xml"] * 3,
        "texts": [
            f"他们在约旦举行{HOSTILE}",
            HOSTILE,
            f"they in Jordan held a {HOSTILE}",
            f"they held a {HOSTILE} in Jordan",
        ],
        "inversion": [
            "annotated: 88% inverted",
            *("left label = PP", "+1.25", f"right last word = {HOSTILE}", "-0.50"),
            *("all other features", "+1.21", "in all, the log odds of inverting: 88%", "", "+1.96"),
        ],
        "moved": [0, 3, 0],
        "labels": ["PN", "NP", "P", "NR", "NP", "PP", "VV", "NN", "NP", "VP", "VP", "IP"],
        "root": ["straight"],
        "lanes": [False, True, True, True, True],
        "patterns": [f"VP (PP VP): [在 约旦] ⇄ [举行 {HOSTILE}]"],
        "next": "They met.",
    }


def test_the_explorer_searches_and_its_address_holds_the_choice(page, browse):
    script = """
        const shown = () => [texts("[aria-pressed=true] small")[0], ...texts(".texts dt")];
        const set = (element, value, event) => {
            element.value = value;
            element.dispatchEvent(new Event(event));
        };
        const seen = [shown(), texts("[role=status]"), all("optgroup").length];
        set(all("select")[1], "good", "change");
        seen.push(shown(), location.hash);
        for (const query of ["1", "THEY MET", "held a <", "nothing"]) {
            set(all("input")[0], query, "input");
            seen.push(texts(".sentences button > :first-child"));
        }
        return seen;"""
    assert browse(page, script, "#explorer?system=base&system=bad&sentence=news+3") == [
        ["news 3", "source", "reference", "base", "bad"],
        ["2 of 3 sentences are held for these systems."],
        4,
        ["news 3", "source", "reference", "base", "Good"],
        "#explorer?system=base&system=good&sentence=news+3",
        *(["news 1"], ["news 3"], ["news 1"], []),
    ]


STEPS = """
    const shown = () => texts(".sentence > h3, .sentence > .caution").join();
    const moved = (go) => new Promise((done) => {
        addEventListener("hashchange", () => setTimeout(done), {once: true});
        go();
    });
    const find = (text) => {
        all("input")[0].value = text;
        all("input")[0].dispatchEvent(new Event("input"));
    };
"""


def test_the_address_holds_the_whole_view_and_back_returns(page, browse):
    script = """return (async () => {
        const seen = [shown(), texts(".selection summary b")[0], all("input")[0].value];
        all(".node.inverted")[0].dispatchEvent(new Event("click"));
        seen.push(location.hash, all("nav a[href*=explorer]")[0].hash === location.hash);
        find("");
        all(".sentences button")[1].click();
        seen.push(shown());
        await moved(() => history.back());
        return [...seen, shown()];
    })();"""
    address = "#explorer?system=base&system=good&sentence=news+1&find=they&merge=&merge="
    assert browse(page, STEPS + script, address + "3-4-5") == [
        *("Sentence: news 1", "straight", "they", address + "1-3-5", True),
        *("Sentence: news 3", "Sentence: news 1"),
    ]


def test_what_the_report_lacks_is_said_and_search_ignores_spacing_and_width(page, browse):
    script = """const seen = [shown()];
        for (const text of ["2", "ｔｈｅｙmet。", "nothing"]) seen.push((find(text), shown()));
        const go = () => (location.hash = "explorer?system=gone");
        return moved(go).then(() => [...seen, shown()]);"""
    assert browse(page, STEPS + script, "#explorer?sentence=news+77") == [
        "This page does not hold news 77 for base or Good. Choose a sentence above.",
        "No sentence that this page holds matches “2”.",
        "Sentence: news 3",
        "No sentence that this page holds matches “nothing”.",
        "This page has no system called gone. Choose one above.",
    ]


def test_on_a_phone_it_opens_on_the_merge_where_the_systems_differ(browse):
    records = explanations("会议" * 30)
    records["good"]["words"] = records["base"]["words"] = [
        "他们" * 30,
        *records["base"]["words"][1:],
    ]
    sentences = [{"name": "line 1", "references": [], "systems": records}]
    page = render("explain.html", explorer=pack(sentences, pairs=[("base", "good")]), question="")
    script = """const box = all(".selected rect")[0].getBoundingClientRect();
        const marked = texts("rect.differs + text").slice(0, 3);
        return [all(".selected.differs")[0].dataset.merge, box.left > 0 && box.right < innerWidth,
            all(".scroll").some((each) => each.scrollLeft > 0), marked, texts(".legend")[0]];"""
    *seen, legend = browse(page, script, options=["window-size=400,800"])
    assert seen == ["1-3-5", True, True, ["在", "约旦", "举行"]]
    assert "PP: prepositional phrase" in legend and "three parts" in legend


def test_a_phrase_based_system_shows_its_reordering_model(browse):
    record = explanations()["good"] | {"merges": None}
    steps = {"orientations": [0.7, 0.2, 0.1] * 2, "operations": ["_JMP_BCK_2", "_TRANS_a^_^b_TO_c"]}
    phrases = zip(record["phrases"], [0, 2, 0, 2], strict=True)
    record["phrases"] = [each | steps | {"orientation": kind} for each, kind in phrases]
    page = explanation_page([record, record | {"preordered": explanations()["base"]}])
    script = """const bold = texts(".orientations .main"), [steps] = texts(".operations li");
        all(".sentences button")[1].click();
        return [bold, steps, texts(".panel .panel h3")];"""
    assert browse(page, script) == [
        ["70%", "10%", "70%", "10%"],
        "jump back to gap 2; c → a b",
        ["After its source was reordered"],
    ]


def test_the_explorer_says_when_another_score_decided(browse):
    records = explanations()
    overruled = json.loads(json.dumps(records["good"]).replace("0.87654", "0.2"))
    jumped = records["bad"] | {"phrases": records["base"]["phrases"]}
    script = """return all(".sentences button").map((_, n) => {
        all(".sentences button")[n].click();
        return texts(".selection .doubt, .panel > .doubt").join().slice(0, 8);
    });"""
    page = explanation_page([*records.values(), overruled, jumped])
    assert browse(page, script) == ["", "", "", "No model", "No patte"]


def test_a_table_is_saved_as_its_file_is(page, folder, browse):
    script = """
        const saved = [];
        URL.createObjectURL = (blob) => saved.push(blob.text());
        HTMLAnchorElement.prototype.click = function () { saved.push(this.download); };
        all("#main .take button:last-of-type").forEach((button) => button.click());
        return Promise.all(saved);"""
    table = sample_report(folder).tables[0]
    files = [table.latex(), "main.tex", table.markdown(), "main.md", table.tsv(), "main.tsv"]
    assert browse(page, script) == files


def test_a_comparison_has_one_answer_which_is_its_claims():
    def row(system, baseline, difference, p, **more):
        ends = {"difference_low": difference - 0.4, "difference_high": difference + 0.4}
        named = {"system": system, "baseline": baseline, "test": "t", "published_difference": None}
        return named | ends | {"difference": difference, "p_holm": p} | more

    rows = [row("b", "a", -0.5, 0.019), row("c", "b", -0.6, 0.01), row("twin", "b", -0.6, 0.02)]
    kind = {"paper": "P", "metric": "bleu", "margin": None, "minus": None}
    claims = [row("a", "b", 0.5, 0.103, claim="x", **kind), row("d", "a", 2, 0, claim="y", **kind)]
    about = About(names={"twin": {"label": "c"}})
    found = findings(
        [Table("own", "", pd.DataFrame(rows))], Table("claims", "", pd.DataFrame(claims)), about
    )
    assert [(f.system, f.outcome, f.lost_to_adjustment, f.opens, f.family) for f in found] == [
        ("a", "No clear difference", True, True, "the 2 claims of its paper"),
        ("d", "Helped", False, False, "the 2 claims of its paper"),
        ("c", "Hurt", False, True, "the 3 comparisons of table own"),
    ]
    # The table has the first claim's systems, but the other way round.
    assert [each.table for each in found] == ["claims", "claims", "own"]


def test_the_answer_says_what_reordering_gains_and_calls_no_ceiling_a_method():
    rows = [{"system": name} for name in ("base", "good", "bad")]
    tables = [bleu_table("t", TableSettings(title="T", rows=rows), make_results(1))]
    text = " ".join(
        report_answer(Report("x", tables, about=About(monotone=["bad"], ceilings=["good"])))
    )
    assert re.search(r"Reordering helps here. base scores \+\d.\d\d BLEU .* against bad", text)
    assert re.search("A ceiling is no method.* good scores", text) and "Helped" not in text
    assert "In every comparison, each system was tuned once" in text


def test_the_answer_gives_each_method_s_share_of_the_ceiling():
    def finding(system, gain, p, **more):
        figures = gain, gain - 0.3, gain + 0.3, None, p
        return Finding(system, "base", "t", *figures, "", "table", opens=True, **more)

    found = [finding("a", 0.5, 0.01), finding("b", 0.1, 1), finding("top", 2, 0, has_ceiling=True)]
    text = " ".join(answer(found, About(ceilings=["top"]), []))
    assert "Of that, a takes 25%; b was not found to take any." in text


def test_explanations_of_new_sentences_in_a_browser(browse):
    page = explanation_page([EMPTY, *explanations(HOSTILE).values()])
    script = """return [all("select").length, ...all(".sentences button").map((_, n) => {
        all(".sentences button")[n].click();
        return all("svg").length;
    })];"""
    assert browse(page, script) == [0, 0, 2, 2, 3]


def test_a_scorer_in_a_browser(browse):
    record = next(each for each in explanations(HOSTILE).values() if each.get("merges"))
    costs = {"scorers": [{"name": HOSTILE, "straight": 1.5, "inverted": 0}]}
    record["merges"] = [merge | costs for merge in record["merges"]]
    record["scorers"] = [{"name": HOSTILE, "cost": 2, "pairs": [[0, 1, 2, True]]}]
    script = 'return texts(".selection strong:not(:has(~ *)), .scorer summary, .scorer li");'
    assert browse(explanation_page([record]), script)[-3:] == [
        f"{HOSTILE}: straight pays 1.50, inverted 0.00",
        f"Scorer {HOSTILE}: this order pays 2.00",
        "wants 在 before 他们 by 2.00, which the output pays",
    ]

"""Tables as a paper wants them."""

import shutil
import subprocess

import pandas as pd
import pytest

from reorderlab.errors import UserError
from reorderlab.experiment.kinds import check_table
from reorderlab.report.settings import TableSettings
from reorderlab.report.table import Table

NASTY = r"[a] 50% & $x_1$ #{~^} \input{b} <|>"
ROWS = [{"system": "a", "label": NASTY}, {"system": "b", "latex_label": r"$\beta$-BTG"}]
FRAME = pd.DataFrame(
    {
        "system": ["a", "b"] * 2,
        "label": [NASTY, "b"] * 2,
        "test": ["one", "one", "two", "two"],
        "bleu": [20.0, 21.5, 9.001, 9.004],
        "bleu_low": [19.0] * 4,
        "bleu_high": [22.0] * 4,
        "p_holm": [None, 0.004, None, 0.05],
        "ter": [60.0, 61.0, 70.0, 69.0],
    }
)

FIGURES = "spread bleu_low bleu_high published difference difference_low difference_high"
FIGURES += " published_difference p_value p_holm nist meteor chrf ter seconds work"
WIDE = pd.DataFrame(
    {"system": ["a"], "label": ["a system whose label goes on and on, as some in the papers do"]}
    | {"bleu": 27.25, **dict.fromkeys(FIGURES.split(), 10.5)}
)


def styled(**settings):
    table = Table("mine", NASTY, FRAME, [NASTY], ["system"])
    return table.styled(TableSettings(title="", rows=ROWS, **settings))


def test_columns_are_chosen_and_ordered_for_readers_alone(tmp_path):
    styled(show=["ter", "system", "bleu_interval"]).write(tmp_path)
    headings = [column.heading for column in Table.read(tmp_path).columns()]
    assert headings == ["TER", "system", "BLEU interval", "test"]
    assert list(pd.read_csv(tmp_path / "table.tsv", sep="\t")) == list(FRAME)


def test_the_best_of_each_test_set_is_bold_and_significant_rows_are_marked():
    table = styled(bold_best=True, mark_significance=True, show=["test", "bleu", "ter"])
    rows = [line.replace(" ", "")[4:] for line in table.markdown().splitlines()[4:8]]
    assert rows == ["|20.00|**60**|", "|**21.50**‡|61|", "|**9.00**|70|", "|**9.00**†|**69**|"]
    assert r"\textbf{21.50}\rlap{\textsuperscript{$\ddagger$}} & 61 \\" in table.latex()


def test_only_what_is_given_as_latex_is_left_unescaped():
    table = styled(latex={"label": "tab:x_1", "wide": False, "notes": False})
    latex = table.latex()
    assert r"{$\beta$-BTG} & one" in latex and r"\input{b}" not in latex
    assert "\\begin{table}\n" in latex and r"\label{tab:x_1}" in latex and r"\par" not in latex
    assert "beta" not in table.markdown()


def test_an_unknown_column_is_refused():
    with pytest.raises(UserError, match="Did you mean 'bleu'"):
        check_table("t", TableSettings(title="T", rows=ROWS, show=["blue"]))
    with pytest.raises(UserError, match="Did you mean 'ter'"):
        styled(kind="orientation", show=["tre"]).columns()


def test_latex_compiles_and_a_wide_table_fits_an_a4_page(tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not on the PATH")
    latex = {"caption": r"With $\beta$", "wide": False}
    tables = [styled(), styled(bold_best=True, mark_significance=True, latex=latex)]
    tables.append(Table("wide", "Wide", WIDE, [], ["system"]))
    head = r"\documentclass[a4paper]{article}\usepackage{booktabs}\begin{document}"
    body = "".join(table.latex() for table in tables)
    (tmp_path / "paper.tex").write_text(f"{head}\n{body}\\end{{document}}\n", encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout
    assert "only the TSV file has" in body and "27.25" in tables[-1].latex()

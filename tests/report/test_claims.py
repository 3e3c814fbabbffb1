from pathlib import Path

import pytest
import yaml

from reorderlab.report.settings import ClaimSettings, TableSettings

CONFIG = Path(__file__).resolve().parents[2] / "config"


def section(path, key):
    return yaml.safe_load(path.read_text(encoding="utf-8"))[key]


def test_each_claim_is_the_difference_of_two_published_rows():
    tables = [
        TableSettings(**table)
        for path in CONFIG.glob("papers/*.yaml")
        for table in section(path, "tables").values()
    ]
    published = {
        (row.system, table.metric): row.published
        for table in tables
        for row in table.rows
        if row.published
    }
    for name, fields in section(CONFIG / "claims.yaml", "claims").items():
        claim = ClaimSettings(**fields)
        difference = published[claim.system, claim.metric] - published[claim.baseline, claim.metric]
        assert claim.published == pytest.approx(difference), name

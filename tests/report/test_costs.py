from reorderlab.report.costs import costs_table


def test_costs_are_summed_by_stage_and_memory_is_the_largest_jobs(tmp_path):
    jobs = {"trees/a": "1\t1\tNA", "weights/a": "10.2\t6\t300", "weights/b": "20\t11\t200"}
    for name, figures in jobs.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / f"{name}.cost.tsv").write_text(f"cpu_time\ts\tmax_rss\n{figures}\n")
    (tmp_path / "trees.py").write_text('"""Parse. It takes long."""')
    (tmp_path / "weights.py").write_text('"""Tune."""')
    table = costs_table([tmp_path / name for name in (*jobs, "weights/unmeasured")], tmp_path)
    assert table.frame.to_numpy().tolist() == [
        ["Tune", 2, 30, 17, 300],
        ["Parse", 1, 1, 1, 0],
        ["all", 3, 31, 18, 300],
    ]

use rule job as table with:
    """Compare systems, with intervals and p-values."""
    input:
        runs=artifact("results"),
    output:
        folder_of("table"),
    params:
        script="table.py",


use rule job as statistics_table with:
    """Tabulate the statistics of models."""
    input:
        models=artifact("sources"),
    output:
        folder_of("statistics_table"),
    params:
        script="statistics_table.py",


use rule job as score_list with:
    """List every score."""
    input:
        runs=artifact("results"),
    output:
        folder_of("score_list"),
    params:
        script="score_list.py",


use rule job as report with:
    """Write the report and its plots."""
    input:
        tables=artifact("tables"),
        runs=artifact("results"),
        systems=artifact("systems"),
        tests=artifact("tests"),
        texts=artifact("origins"),
    output:
        folder_of("report"),
    resources:
        **needs(3000, 30),
    params:
        script="report.py",

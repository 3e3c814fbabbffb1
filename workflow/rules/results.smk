rule table:
    """Compare systems, with intervals and p-values."""
    input:
        runs=artifact("results"),
    output:
        directory("artifacts/table/{name}"),
    log:
        "logs/table/{name}.log",
    benchmark:
        "artifacts/table/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 30),
    params:
        name=option("name"),
        settings=option("settings"),
        results=option("results"),
        pools=option("pools"),
        claims=option("claims"),
    script:
        "../scripts/table.py"


rule statistics_table:
    """Tabulate the statistics of models."""
    input:
        models=artifact("sources"),
    output:
        directory("artifacts/statistics_table/{name}"),
    log:
        "logs/statistics_table/{name}.log",
    benchmark:
        "artifacts/statistics_table/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    params:
        name=option("name"),
        settings=option("settings"),
        sources=option("sources"),
    script:
        "../scripts/statistics_table.py"


rule score_list:
    """List every score."""
    input:
        runs=artifact("results"),
    output:
        directory("artifacts/score_list/{name}"),
    log:
        "logs/score_list/{name}.log",
    benchmark:
        "artifacts/score_list/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    params:
        results=option("results"),
    script:
        "../scripts/score_list.py"


rule report:
    """Write the report and its plots."""
    input:
        tables=artifact("tables"),
        runs=artifact("results"),
        systems=artifact("systems"),
        tests=artifact("tests"),
        texts=artifact("origins"),
    output:
        directory("artifacts/report/{name}"),
    log:
        "logs/report/{name}.log",
    benchmark:
        "artifacts/report/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 30),
    params:
        name=option("name"),
        tables=option("tables"),
        layouts=option("layouts"),
        results=option("results"),
        systems=option("systems"),
        tests=option("tests"),
        config=option("config"),
        about=option("about"),
        origins=option("origins"),
        input_hashes=option("input_hashes"),
        made_of=option("made_of"),
    script:
        "../scripts/report.py"

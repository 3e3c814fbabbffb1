rule patterns:
    """Align phrases under the tuned baseline, and learn reordering patterns."""
    input:
        pairs=artifact("pairs"),
        links=artifact("links"),
        baseline=artifact("parts"),
        weights=artifact("weights"),
    output:
        directory("artifacts/patterns/{name}"),
    log:
        "logs/patterns/{name}.log",
    benchmark:
        "artifacts/patterns/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 120),
    params:
        parts=option("parts"),
        settings=option("settings"),
    script:
        "../scripts/patterns.py"


rule lattices:
    """Write a dev or test set as reordering lattices."""
    input:
        trees=artifact("trees"),
        patterns=artifact("patterns"),
    output:
        directory("artifacts/lattices/{name}"),
    log:
        "logs/lattices/{name}.log",
    benchmark:
        "artifacts/lattices/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 15),
    params:
        settings=option("settings"),
    script:
        "../scripts/lattices.py"

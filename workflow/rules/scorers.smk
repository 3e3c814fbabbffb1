rule scorer:
    """Keep a scorer with the files that it reads, and train it if it learns."""
    input:
        pairs=artifact("pairs"),
        links=artifact("links"),
        downloads=artifact("downloads"),
    output:
        directory("artifacts/scorer/{name}"),
    log:
        "logs/scorer/{name}.log",
    benchmark:
        "artifacts/scorer/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 120),
        gpu=gpus,
    params:
        name=option("name"),
        file=option("file"),
        pairwise=option("pairwise"),
        seed=option("seed"),
    script:
        "../scripts/scorer.py"


rule order_scores:
    """Run a scorer on a dev or test set."""
    input:
        scorer=artifact("scorer"),
        trees=artifact("trees"),
    output:
        directory("artifacts/order_scores/{name}"),
    log:
        "logs/order_scores/{name}.log",
    benchmark:
        "artifacts/order_scores/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 30),
        gpu=gpus,
    params:
        file=option("file"),
        source=option("source"),
    script:
        "../scripts/order_scores.py"

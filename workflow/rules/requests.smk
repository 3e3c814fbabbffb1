# Files that are made only when they are asked for. docs/files.md lists them.


rule written_tokens:
    """Write a set's words and trees."""
    input:
        pairs=artifact("pairs"),
        english=artifact("english"),
        text=artifact("text"),
        trees=artifact("trees"),
    output:
        directory("artifacts/written_tokens/{name}"),
    log:
        "logs/written_tokens/{name}.log",
    benchmark:
        "artifacts/written_tokens/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 30),
    script:
        "../scripts/written_tokens.py"


rule written_links:
    """Write a set's links in Pharaoh's format."""
    input:
        links=artifact("links"),
    output:
        directory("artifacts/written_links/{name}"),
    log:
        "logs/written_links/{name}.log",
    benchmark:
        "artifacts/written_links/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 10),
    script:
        "../scripts/written_links.py"


rule written_phrases:
    """Write a phrase table in Moses's format."""
    input:
        pairs=artifact("source/pairs"),
        links=artifact("source/links"),
        english=artifact("english"),
    output:
        directory("artifacts/written_phrases/{name}"),
    log:
        "logs/written_phrases/{name}.log",
    benchmark:
        "artifacts/written_phrases/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(COUNTING_MB + 4000, 60),
        counting_mb=COUNTING_MB,
    params:
        source=option("source"),
    script:
        "../scripts/written_phrases.py"


rule written_examples:
    """List the examples that a MaxEnt model was trained on."""
    input:
        model=artifact("model"),
        examples=artifact("training"),
    output:
        directory("artifacts/written_examples/{name}"),
    log:
        "logs/written_examples/{name}.log",
    benchmark:
        "artifacts/written_examples/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 60),
    params:
        training=option("training"),
    script:
        "../scripts/written_examples.py"


rule written_features:
    """List a MaxEnt model's features in words, with their weights."""
    input:
        model=artifact("model"),
        examples=artifact("training"),
    output:
        directory("artifacts/written_features/{name}"),
    log:
        "logs/written_features/{name}.log",
    benchmark:
        "artifacts/written_features/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 60),
    params:
        training=option("training"),
    script:
        "../scripts/written_features.py"


rule n_best:
    """List the best translations of each test sentence."""
    input:
        models=artifact("parts"),
        weights=artifact("weights"),
        text=artifact("text"),
        trees=artifact("trees"),
        scores=artifact("scores"),
    output:
        directory("artifacts/n_best/{name}"),
    log:
        "logs/n_best/{name}.log",
    benchmark:
        "artifacts/n_best/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 60),
    params:
        parts=option("parts"),
        scores=option("scores"),
        size=option("size"),
    script:
        "../scripts/n_best.py"


rule derivations:
    """Write how each test sentence was ordered, and why."""
    input:
        models=artifact("parts"),
        weights=artifact("weights"),
        text=artifact("text"),
        trees=artifact("trees"),
        scores=artifact("scores"),
    output:
        directory("artifacts/derivations/{name}"),
    log:
        "logs/derivations/{name}.log",
    benchmark:
        "artifacts/derivations/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 30),
    params:
        parts=option("parts"),
        scores=option("scores"),
    script:
        "../scripts/derivations.py"


rule sentence_scores:
    """Score each test sentence."""
    input:
        translation=artifact("translation"),
        scores=artifact("scores"),
        text=artifact("text"),
        reference_links=artifact("reference_links"),
        derivations=artifact("derivations"),
    output:
        directory("artifacts/sentence_scores/{name}"),
    log:
        "logs/sentence_scores/{name}.log",
    benchmark:
        "artifacts/sentence_scores/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    script:
        "../scripts/sentence_scores.py"

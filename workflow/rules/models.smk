rule occurrences:
    """Extract the phrase pairs of one shard, if `extraction_shards` asks for several."""
    input:
        pairs=artifact("source/pairs"),
        links=artifact("source/links"),
    output:
        directory("artifacts/occurrences/{name}"),
    log:
        "logs/occurrences/{name}.log",
    benchmark:
        "artifacts/occurrences/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 60),
        counting_mb=COUNTING_MB,
    params:
        source=option("source"),
        shard=option("shard"),
        shards=option("shards"),
    script:
        "../scripts/occurrences.py"


rule phrase_table:
    """Extract and score phrase pairs."""
    input:
        pairs=artifact("source/pairs"),
        links=artifact("source/links"),
        extracted=artifact("extracted"),
    output:
        directory("artifacts/phrase_table/{name}"),
    log:
        "logs/phrase_table/{name}.log",
    benchmark:
        "artifacts/phrase_table/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(COUNTING_MB + 4000, 60),
        counting_mb=COUNTING_MB,
    params:
        source=option("source"),
        languages=option("languages"),
    script:
        "../scripts/phrase_table.py"


rule language_model:
    """Estimate a Kneser-Ney model, as ARPA and for KenLM."""
    input:
        english=artifact("english"),
        downloads=artifact("downloads"),
    output:
        directory("artifacts/language_model/{name}"),
    log:
        "logs/language_model/{name}.log",
    benchmark:
        "artifacts/language_model/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(COUNTING_MB + 4000, 120),
        counting_mb=COUNTING_MB,
    params:
        order=option("order"),
        corpus=option("corpus"),
    script:
        "../scripts/language_model.py"


rule given_language_model:
    """Check and convert a user's language model."""
    input:
        artifact("downloads"),
    output:
        directory("artifacts/given_language_model/{name}"),
    log:
        "logs/given_language_model/{name}.log",
    benchmark:
        "artifacts/given_language_model/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(6000, 60),
    params:
        file=option("file"),
    script:
        "../scripts/given_language_model.py"


rule word_classes:
    """Cluster the target words."""
    input:
        english=artifact("english"),
    output:
        directory("artifacts/word_classes/{name}"),
    log:
        "logs/word_classes/{name}.log",
    benchmark:
        "artifacts/word_classes/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 60),
    params:
        count_=option("count"),
        seed=option("seed"),
    script:
        "../scripts/word_classes.py"


rule reordering_model:
    """Train a MaxEnt reordering model."""
    input:
        pairs=artifact("training/examples/pairs"),
        links=artifact("training/examples/links"),
        directions=artifact("training/examples/directions"),
        classes=artifact("training/classes"),
    output:
        directory("artifacts/reordering_model/{name}"),
    log:
        "logs/reordering_model/{name}.log",
    benchmark:
        "artifacts/reordering_model/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 60),
    params:
        training=option("training"),
    script:
        "../scripts/reordering_model.py"


rule orientation:
    """Train a MaxEnt reordering model without some sentences, and test it on their merges."""
    input:
        training=artifact("training"),
        pairs=artifact("pairs"),
        links=artifact("links"),
    output:
        directory("artifacts/orientation/{name}"),
    log:
        "logs/orientation/{name}.log",
    benchmark:
        "artifacts/orientation/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 60),
    params:
        training=option("training"),
    script:
        "../scripts/orientation.py"


rule class_contexts:
    """Count the examples' contexts of target classes."""
    input:
        pairs=artifact("examples/pairs"),
        links=artifact("examples/links"),
        directions=artifact("examples/directions"),
        classes=artifact("classes"),
    output:
        directory("artifacts/class_contexts/{name}"),
    log:
        "logs/class_contexts/{name}.log",
    benchmark:
        "artifacts/class_contexts/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 30),
    params:
        examples=option("examples"),
    script:
        "../scripts/class_contexts.py"

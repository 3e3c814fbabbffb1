rule direction:
    """Align the words in one direction."""
    input:
        pairs=artifact("pairs"),
    output:
        directory("artifacts/direction/{name}"),
    log:
        "logs/direction/{name}.log",
    benchmark:
        "artifacts/direction/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(6000, 240),
    params:
        aligner=option("aligner"),
        reverse_=option("reverse"),
        max_pairs=option("max_pairs"),
        seed=option("seed"),
        shard=option("shard"),
        shards=option("shards"),
    script:
        "../scripts/direction.py"


rule joined_direction:
    """Join the shards of a direction, if `alignment_shards` asks for several."""
    input:
        pieces=artifact("pieces"),
    output:
        directory("artifacts/joined_direction/{name}"),
    log:
        "logs/joined_direction/{name}.log",
    benchmark:
        "artifacts/joined_direction/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 10),
    script:
        "../scripts/joined_direction.py"


rule links:
    """Symmetrise the two directions."""
    input:
        directions=artifact("directions"),
    output:
        directory("artifacts/links/{name}"),
    log:
        "logs/links/{name}.log",
    benchmark:
        "artifacts/links/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 15),
    params:
        method=option("method"),
    script:
        "../scripts/links.py"


rule given_links:
    """Take the links that came with the corpus."""
    input:
        text=artifact("text"),
        pairs=artifact("pairs"),
    output:
        directory("artifacts/given_links/{name}"),
    log:
        "logs/given_links/{name}.log",
    benchmark:
        "artifacts/given_links/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(2000, 15),
    script:
        "../scripts/given_links.py"


rule command_links:
    """Align the words with a user's own program."""
    input:
        pairs=artifact("pairs"),
    output:
        directory("artifacts/command_links/{name}"),
    log:
        "logs/command_links/{name}.log",
    benchmark:
        "artifacts/command_links/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(6000, 240),
    params:
        command=option("command"),
    script:
        "../scripts/command_links.py"


rule reference_links:
    """Align a test set to its reference, to measure word order."""
    input:
        pairs=artifact("pairs"),
        english=artifact("english"),
        text=artifact("text"),
        trees=artifact("trees"),
    output:
        directory("artifacts/reference_links/{name}"),
    log:
        "logs/reference_links/{name}.log",
    benchmark:
        "artifacts/reference_links/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 30),
    params:
        seed=option("seed"),
    script:
        "../scripts/reference_links.py"


rule gold_links:
    """Move a test set's own links onto the parser's words."""
    input:
        text=artifact("text"),
        trees=artifact("trees"),
    output:
        directory("artifacts/gold_links/{name}"),
    log:
        "logs/gold_links/{name}.log",
    benchmark:
        "artifacts/gold_links/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    script:
        "../scripts/gold_links.py"

checkpoint own_files:
    """Wait for the files that a user's rules make: their contents name the artifacts."""
    input:
        lambda wildcards: lab.made_by_rules,
    output:
        touch(OWN_FILES),
    localrule: True


rule cached_download:
    """Fetch a corpus, a model or WordNet. A cluster's nodes may have no network."""
    input:
        artifact("downloads"),
    output:
        directory("artifacts/cached_download/{name}"),
    log:
        "logs/cached_download/{name}.log",
    benchmark:
        "artifacts/cached_download/{name}.cost.tsv"
    localrule: True
    conda:
        ENV
    resources:
        **needs(2000, 30),
    params:
        builtin=option("builtin"),
        corpus=option("corpus"),
        sacrebleu=option("sacrebleu"),
        parser=option("parser"),
        encoder=option("encoder"),
        languages=option("languages"),
    script:
        "../scripts/cached_download.py"


rule corpus_check:
    """Read the whole corpus, and warn of what looks wrong."""
    input:
        downloads=artifact("downloads"),
    output:
        directory("artifacts/corpus_check/{name}"),
    log:
        "logs/corpus_check/{name}.log",
    benchmark:
        "artifacts/corpus_check/{name}.cost.tsv"
    priority: 10
    conda:
        ENV
    resources:
        **needs(1000, 30),
    params:
        corpus=option("corpus"),
        reads_trees=option("reads_trees"),
    script:
        "../scripts/corpus_check.py"


rule training_text:
    """Read, normalise and filter the training pairs."""
    input:
        downloads=artifact("downloads"),
    output:
        directory("artifacts/training_text/{name}"),
    log:
        "logs/training_text/{name}.log",
    benchmark:
        "artifacts/training_text/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 30),
    params:
        corpus=option("corpus"),
    script:
        "../scripts/training_text.py"


rule evaluation_text:
    """Read and normalise a dev or test set."""
    input:
        downloads=artifact("downloads"),
    output:
        directory("artifacts/evaluation_text/{name}"),
    log:
        "logs/evaluation_text/{name}.log",
    benchmark:
        "artifacts/evaluation_text/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    params:
        corpus=option("corpus"),
        chosen=option("chosen"),
        dev=option("dev"),
    script:
        "../scripts/evaluation_text.py"


rule english:
    """Tokenise and truecase the target side."""
    input:
        text=artifact("text"),
    output:
        directory("artifacts/english/{name}"),
    log:
        "logs/english/{name}.log",
    benchmark:
        "artifacts/english/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 60),
    params:
        casing=option("casing"),
        tokenized=option("tokenized"),
        share=option("share"),
        languages=option("languages"),
    script:
        "../scripts/english.py"


rule trees:
    """Segment and parse one shard of source text."""
    input:
        text=artifact("text"),
        downloads=artifact("downloads"),
    output:
        directory("artifacts/trees/{name}"),
    log:
        "logs/trees/{name}.log",
    benchmark:
        "artifacts/trees/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(3000, 240),
    params:
        parser=option("parser"),
        supplied=option("supplied"),
        segmented=option("segmented"),
        simplify=option("simplify"),
        shard=option("shard"),
        shards=option("shards"),
        languages=option("languages"),
    script:
        "../scripts/trees.py"


rule pairs:
    """Join the trees to their translations, and drop failed parses."""
    input:
        shards=artifact("shards"),
        english=artifact("english"),
    output:
        directory("artifacts/pairs/{name}"),
    log:
        "logs/pairs/{name}.log",
    benchmark:
        "artifacts/pairs/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(4000, 15),
    script:
        "../scripts/pairs.py"

rule weights:
    """Tune one run: decode the dev set and optimise, in a loop."""
    input:
        english=artifact("parts/english"),
        phrase_table=artifact("parts/phrase_table"),
        language_models=artifact("parts/language_models"),
        reordering_models=artifact("parts/reordering_models"),
        patterns=artifact("parts/patterns"),
        text=artifact("text"),
        trees=artifact("trees"),
        scorers=artifact("parts/scorers"),
        scores=artifact("scores"),
    output:
        directory("artifacts/weights/{name}"),
    log:
        "logs/weights/{name}.log",
    benchmark:
        "artifacts/weights/{name}.cost.tsv"
    conda:
        ENV
    threads: lambda wildcards: lab.decoding_threads
    resources:
        **needs(4000, 120),
    params:
        parts=option("parts"),
        scores=option("scores"),
        settings=option("settings"),
        brevity=option("brevity"),
        seed=option("seed"),
    script:
        "../scripts/weights.py"


rule translation:
    """Translate a test set."""
    input:
        english=artifact("parts/english"),
        phrase_table=artifact("parts/phrase_table"),
        language_models=artifact("parts/language_models"),
        reordering_models=artifact("parts/reordering_models"),
        patterns=artifact("parts/patterns"),
        weights=artifact("weights"),
        text=artifact("text"),
        trees=artifact("trees"),
        scorers=artifact("parts/scorers"),
        scores=artifact("scores"),
    output:
        directory("artifacts/translation/{name}"),
    log:
        "logs/translation/{name}.log",
    benchmark:
        "artifacts/translation/{name}.cost.tsv"
    conda:
        ENV
    threads: lambda wildcards: lab.decoding_threads
    resources:
        **needs(4000, 30),
    params:
        parts=option("parts"),
        scores=option("scores"),
        explain=option("explain"),
        shard=option("shard"),
        shards=option("shards"),
    script:
        "../scripts/translation.py"


rule joined_translation:
    """Join the shards of a translation, if `decoding_shards` asks for several."""
    input:
        pieces=artifact("pieces"),
    output:
        directory("artifacts/joined_translation/{name}"),
    log:
        "logs/joined_translation/{name}.log",
    benchmark:
        "artifacts/joined_translation/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    script:
        "../scripts/joined_translation.py"


rule given_translation:
    """Take another program's translation of a test set."""
    input:
        text=artifact("text"),
    output:
        directory("artifacts/given_translation/{name}"),
    log:
        "logs/given_translation/{name}.log",
    benchmark:
        "artifacts/given_translation/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    params:
        file=option("file"),
        test=option("test"),
        languages=option("languages"),
    script:
        "../scripts/given_translation.py"


rule scores:
    """Score a translation."""
    input:
        translation=artifact("translation"),
        text=artifact("text"),
        downloads=artifact("downloads"),
    output:
        directory("artifacts/scores/{name}"),
    log:
        "logs/scores/{name}.log",
    benchmark:
        "artifacts/scores/{name}.cost.tsv"
    conda:
        ENV
    resources:
        **needs(1000, 10),
    params:
        settings=option("settings"),
        languages=option("languages"),
    script:
        "../scripts/scores.py"

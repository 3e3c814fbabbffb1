rule occurrences:
    """Extract the phrase pairs of one shard, if `extraction_shards` asks for several."""
    input:
        lab.inputs("occurrences"),
    output:
        directory("artifacts/occurrences/{name}"),
    log:
        "logs/occurrences/{name}.log",
    threads: 1
    resources:
        **needs(3000, 60),
    shell:
        JOB


rule phrase_table:
    """Extract and score phrase pairs."""
    input:
        lab.inputs("phrase_table"),
    output:
        directory("artifacts/phrase_table/{name}"),
    log:
        "logs/phrase_table/{name}.log",
    threads: 1
    resources:
        **needs(COUNTING_MB + 4000, 60),
    shell:
        JOB


rule language_model:
    """Estimate a Kneser-Ney model, as ARPA and for KenLM."""
    input:
        lab.inputs("language_model"),
    output:
        directory("artifacts/language_model/{name}"),
    log:
        "logs/language_model/{name}.log",
    threads: 1
    resources:
        **needs(COUNTING_MB + 4000, 120),
    shell:
        JOB


rule given_language_model:
    """Check and convert a user's language model."""
    input:
        lab.inputs("given_language_model"),
    output:
        directory("artifacts/given_language_model/{name}"),
    log:
        "logs/given_language_model/{name}.log",
    threads: 1
    resources:
        **needs(6000, 60),
    shell:
        JOB


rule word_classes:
    """Cluster the target words."""
    input:
        lab.inputs("word_classes"),
    output:
        directory("artifacts/word_classes/{name}"),
    log:
        "logs/word_classes/{name}.log",
    threads: 1
    resources:
        **needs(2000, 60),
    shell:
        JOB


rule reordering_model:
    """Train a MaxEnt reordering model."""
    input:
        lab.inputs("reordering_model"),
    output:
        directory("artifacts/reordering_model/{name}"),
    log:
        "logs/reordering_model/{name}.log",
    threads: 1
    resources:
        **needs(4000, 60),
    shell:
        JOB


rule orientation:
    """Train a MaxEnt reordering model without some sentences, and test it on their merges."""
    input:
        lab.inputs("orientation"),
    output:
        directory("artifacts/orientation/{name}"),
    log:
        "logs/orientation/{name}.log",
    threads: 1
    resources:
        **needs(4000, 60),
    shell:
        JOB


rule class_contexts:
    """Count the examples' contexts of target classes."""
    input:
        lab.inputs("class_contexts"),
    output:
        directory("artifacts/class_contexts/{name}"),
    log:
        "logs/class_contexts/{name}.log",
    threads: 1
    resources:
        **needs(3000, 30),
    shell:
        JOB

rule training_text:
    """Read, normalise and filter the training pairs."""
    input:
        lab.inputs("training_text"),
    output:
        directory("artifacts/training_text/{name}"),
    log:
        "logs/training_text/{name}.log",
    threads: 1
    resources:
        **needs(1000, 30),
    shell:
        JOB


rule evaluation_text:
    """Read and normalise a dev or test set."""
    input:
        lab.inputs("evaluation_text"),
    output:
        directory("artifacts/evaluation_text/{name}"),
    log:
        "logs/evaluation_text/{name}.log",
    threads: 1
    resources:
        **needs(1000, 10),
    shell:
        JOB


rule english:
    """Tokenise and truecase the English side."""
    input:
        lab.inputs("english"),
    output:
        directory("artifacts/english/{name}"),
    log:
        "logs/english/{name}.log",
    threads: 1
    resources:
        **needs(3000, 60),
    shell:
        JOB


rule trees:
    """Segment and parse one shard of Chinese text."""
    input:
        lab.inputs("trees"),
    output:
        directory("artifacts/trees/{name}"),
    log:
        "logs/trees/{name}.log",
    threads: 1
    resources:
        **needs(3000, 240),
    shell:
        JOB


rule pairs:
    """Join the trees to their translations, and drop failed parses."""
    input:
        lab.inputs("pairs"),
    output:
        directory("artifacts/pairs/{name}"),
    log:
        "logs/pairs/{name}.log",
    threads: 1
    resources:
        **needs(4000, 15),
    shell:
        JOB

rule direction:
    """Align the words in one direction."""
    input:
        lab.inputs("direction"),
    output:
        directory("artifacts/direction/{name}"),
    log:
        "logs/direction/{name}.log",
    threads: 1
    resources:
        **needs(6000, 240),
    shell:
        JOB


rule links:
    """Symmetrise the two directions."""
    input:
        lab.inputs("links"),
    output:
        directory("artifacts/links/{name}"),
    log:
        "logs/links/{name}.log",
    threads: 1
    resources:
        **needs(2000, 15),
    shell:
        JOB


rule given_links:
    """Take the alignment that came with the corpus."""
    input:
        lab.inputs("given_links"),
    output:
        directory("artifacts/given_links/{name}"),
    log:
        "logs/given_links/{name}.log",
    threads: 1
    resources:
        **needs(2000, 15),
    shell:
        JOB


rule reference_links:
    """Align a test set to its reference, to measure word order."""
    input:
        lab.inputs("reference_links"),
    output:
        directory("artifacts/reference_links/{name}"),
    log:
        "logs/reference_links/{name}.log",
    threads: 1
    resources:
        **needs(3000, 30),
    shell:
        JOB

rule patterns:
    """Align phrases under the tuned baseline, and learn reordering patterns."""
    input:
        lab.inputs("patterns"),
    output:
        directory("artifacts/patterns/{name}"),
    log:
        "logs/patterns/{name}.log",
    threads: 1
    resources:
        **needs(4000, 120),
    shell:
        JOB


rule lattices:
    """Write a dev or test set as reordering lattices."""
    input:
        lab.inputs("lattices"),
    output:
        directory("artifacts/lattices/{name}"),
    log:
        "logs/lattices/{name}.log",
    threads: 1
    resources:
        **needs(2000, 15),
    shell:
        JOB

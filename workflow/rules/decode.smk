# Whole jobs side by side waste less than threads do, so threads only take up the cores left over.
DECODING_THREADS = max(1, (workflow.resource_settings.cores or 1) // lab.tuning_runs)


rule weights:
    """Tune one run: decode the dev set and optimise, in a loop."""
    input:
        lab.inputs("weights"),
    output:
        directory("artifacts/weights/{name}"),
    log:
        "logs/weights/{name}.log",
    threads: DECODING_THREADS
    resources:
        **needs(4000, 120),
    shell:
        JOB


rule translation:
    """Translate a test set."""
    input:
        lab.inputs("translation"),
    output:
        directory("artifacts/translation/{name}"),
    log:
        "logs/translation/{name}.log",
    threads: DECODING_THREADS
    resources:
        **needs(4000, 30),
    shell:
        JOB


rule joined_translation:
    """Join the shards of a translation, if `decoding_shards` asks for several."""
    input:
        lab.inputs("joined_translation"),
    output:
        directory("artifacts/joined_translation/{name}"),
    log:
        "logs/joined_translation/{name}.log",
    threads: 1
    resources:
        **needs(1000, 10),
    shell:
        JOB


rule scores:
    """Score a translation."""
    input:
        lab.inputs("scores"),
    output:
        directory("artifacts/scores/{name}"),
    log:
        "logs/scores/{name}.log",
    threads: 1
    resources:
        **needs(1000, 10),
    shell:
        JOB

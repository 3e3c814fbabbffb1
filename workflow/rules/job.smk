ENV = "../../envs/jobs.yaml"


rule job:
    """What the rules of all stages share. A script reads its options from the job's recipe."""
    input:
        downloads=artifact("downloads"),
    output:
        folder_of("job"),
    log:
        "logs/{stage}/{name}.log",
    benchmark:
        "artifacts/{stage}/{name}.cost.tsv"
    priority: lambda wildcards: jobs.priority(wildcards)
    conda:
        ENV
    resources:
        **needs(2000, 30),
    params:
        python=python,
        scripts=lambda wildcards, output: str(HOME / "workflow" / "scripts"),
        memory_mb=lambda wildcards, output: lab.config.memory_mb,
        label=lambda wildcards, output: jobs.label(wildcards),
    message:
        "{params.label}"
    shell:
        """
        exec >{log:q} 2>&1
        {params.python:q} {params.scripts:q}/{params.script} {output:q} {threads} {params.memory_mb}
        """


# In a module, Snakemake has put the `prefix` before that rule's output.
prefix = Path(rules.job.output[0]).parents[2]
lab = Lab(workflow, config, prefix, wait=lambda: checkpoints.own_files.get())
jobs = Jobs(lab)
publishing = Publishing(lab, jobs)
config["user"] = lab.config.user

rule record_results:
    """Once the corpus has passed its check, take out the stale results and record the rest."""
    input:
        checks=lambda wildcards: publishing.checks(),
    output:
        f"{publishing.folder}/format.json",
    log:
        f"logs/record_results/{lab.config.name}.log",
    priority: 10
    localrule: True
    conda:
        ENV
    params:
        python=python,
        script=lambda wildcards, output: str(HOME / "workflow/scripts/record_results.py"),
        arguments=lambda wildcards, output: [str(lab.experiment.folder), str(publishing.orders)],
    shell:
        "{params.python:q} {params.script:q} {params.arguments:q} 2>&1 | tee {log:q} >&2"


rule publish:
    """Copy a file into results/. With `update`, Snakemake leaves what is there to the script."""
    input:
        artifact=lambda wildcards: publishing.artifact(wildcards.file),
        record=lambda wildcards: publishing.record(wildcards.file),
        companions=lambda wildcards: publishing.companions(wildcards.file),
    output:
        report(
            update(f"{publishing.folder}/{{file}}"),
            category=lambda wildcards: str(Path(wildcards.file).parent).strip(".") or "summary",
        ),
    log:
        f"logs/publish/{lab.config.name}/{{file}}.log",
    wildcard_constraints:
        file=publishing.pattern,
    priority: 10
    localrule: True
    conda:
        ENV
    params:
        python=python,
        script=lambda wildcards, output: str(HOME / "workflow/scripts/publish.py"),
        arguments=lambda wildcards, output: publishing.arguments(wildcards.file),
    shell:
        "{params.python:q} {params.script:q} {params.arguments:q} 2>&1 | tee {log:q} >&2"


use rule publish as publish_plots with:
    output:
        update(directory(f"{publishing.folder}/{{file}}")),
    wildcard_constraints:
        file="plots",
    localrule: True

rule record_results:
    """Once the corpus has passed its check, remove the stale results and record the rest."""
    input:
        checks=lambda wildcards: timeless(lab.checks),
    output:
        f"{lab.folder}/format.json",
    log:
        f"logs/record_results/{lab.config.name}.log",
    priority: 10
    localrule: True
    conda:
        ENV
    resources:
        **needs(1000, 5),
    params:
        results=lambda wildcards, output: lab.results,
    script:
        "../scripts/record_results.py"


rule publish:
    """Copy a file from its artifact into results/."""
    input:
        artifact=lambda wildcards: timeless(lab.source(wildcards.file).parent),
        record=lambda wildcards: results_record(wildcards.file),
        companions=lambda wildcards: companions(wildcards.file),
    output:
        report(
            f"{lab.folder}/{{file}}",
            category=lambda wildcards: Path(wildcards.file).parent.as_posix().strip(".")
            or "summary",
        ),
    log:
        f"logs/publish/{lab.config.name}/{{file}}.log",
    wildcard_constraints:
        file=r"(?!plots$|format\.json$|tests/).+",
    localrule: True
    conda:
        ENV
    resources:
        **needs(100, 5),
    params:
        source=lambda wildcards, input: str(lab.source(wildcards.file)),
    shell:
        """
        exec 2>{log:q}
        rm -rf {log:q}.part
        cp -R {params.source:q} {log:q}.part
        mv {log:q}.part {output:q}
        """


use rule publish as publish_plots with:
    output:
        directory(f"{lab.folder}/{{file}}"),
    wildcard_constraints:
        file="plots",


rule publish_test_set:
    """Copy a test set into results/, with as many references as it has."""
    input:
        artifact=lambda wildcards: timeless(lab.source(f"tests/{wildcards.test}.source.txt").parent),
        record=lambda wildcards: results_record(f"tests/{wildcards.test}.source.txt"),
    output:
        source=f"{lab.folder}/tests/{{test}}.source.txt",
        reference=f"{lab.folder}/tests/{{test}}.reference1.txt",
    log:
        f"logs/publish/{lab.config.name}/tests/{{test}}.log",
    localrule: True
    conda:
        ENV
    resources:
        **needs(100, 5),
    params:
        stem=lambda wildcards, output: output.source.removesuffix("source.txt"),
    shell:
        """
        exec 2>{log:q}
        for file in {input.artifact:q}/reference*.txt; do
            cp "$file" {params.stem:q}"${{file##*/}}"
        done
        cp {input.artifact:q}/original.txt {log:q}.part
        mv {log:q}.part {output.source:q}
        """

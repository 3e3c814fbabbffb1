TESTS = f"{lab.plan.folder}/tests"


rule table:
    """Compare systems, with intervals and p-values."""
    input:
        lab.inputs("table"),
    output:
        directory("artifacts/table/{name}"),
    log:
        "logs/table/{name}.log",
    threads: 1
    resources:
        **needs(2000, 30),
    shell:
        JOB


rule statistics_table:
    """Tabulate the statistics of models."""
    input:
        lab.inputs("statistics_table"),
    output:
        directory("artifacts/statistics_table/{name}"),
    log:
        "logs/statistics_table/{name}.log",
    threads: 1
    resources:
        **needs(1000, 10),
    shell:
        JOB


rule score_list:
    """List every score."""
    input:
        lab.inputs("score_list"),
    output:
        directory("artifacts/score_list/{name}"),
    log:
        "logs/score_list/{name}.log",
    threads: 1
    resources:
        **needs(1000, 10),
    shell:
        JOB


rule report:
    """Write the report and its plots."""
    input:
        lab.inputs("report"),
    output:
        directory("artifacts/report/{name}"),
    log:
        "logs/report/{name}.log",
    threads: 1
    resources:
        **needs(3000, 30),
    shell:
        JOB


def source(wildcards):
    return lab.source(f"{lab.plan.folder}/{wildcards.file}")


rule publish:
    """Copy a file from its artifact into results/."""
    input:
        lambda wildcards: str(source(wildcards).parent),
    output:
        report(
            f"{lab.plan.folder}/{{file}}",
            category=lambda wildcards: Path(wildcards.file).parent.as_posix().strip(".") or "summary",
        ),
    log:
        f"logs/publish/{lab.config.name}/{{file}}.log",
    wildcard_constraints:
        file=r"(?!plots$|tests/).+",
    params:
        source=lambda wildcards: str(source(wildcards)),
    localrule: True
    threads: 1
    resources:
        **needs(100, 5),
    shell:
        """
        exec 2> {log:q}
        rm -rf {output:q}.part
        cp -R {params.source:q} {output:q}.part
        mv {output:q}.part {output:q}
        """


use rule publish as publish_plots with:
    output:
        directory(f"{lab.plan.folder}/{{file}}"),
    wildcard_constraints:
        file="plots",


rule publish_test_set:
    """Copy a test set into results/, with as many references as it has."""
    input:
        lambda wildcards: str(lab.source(f"{TESTS}/{wildcards.test}.source.txt").parent),
    output:
        f"{TESTS}/{{test}}.source.txt",
    log:
        f"logs/publish/{lab.config.name}/tests/{{test}}.log",
    localrule: True
    threads: 1
    resources:
        **needs(100, 5),
    shell:
        """
        exec 2> {log:q}
        rm -f {TESTS:q}/{wildcards.test:q}.reference*.txt
        for file in {input:q}/reference*.txt; do
            cp "$file" {TESTS:q}/{wildcards.test:q}."${{file##*/}}"
        done
        cp {input:q}/original.txt {output:q}.part
        mv {output:q}.part {output:q}
        """

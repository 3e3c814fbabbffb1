# `snakemake --cores N` makes the tables that config/config.yaml lists, under results/<name>/.
#
# Each job makes one folder, artifacts/<stage>/<name>, whose name is a hash of all that it depends
# on. reorderlab.experiment works out those names. Each rule says which of them it reads, and which
# script it runs. See docs/architecture.md.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"
include: "workflow/rules/job.smk"
include: "workflow/rules/corpus.smk"
include: "workflow/rules/align.smk"
include: "workflow/rules/models.smk"
include: "workflow/rules/scorers.smk"
include: "workflow/rules/lattices.smk"
include: "workflow/rules/decode.smk"
include: "workflow/rules/results.smk"
include: "workflow/rules/requests.smk"
include: "workflow/rules/publish.smk"


rule all:
    default_target: True
    input:
        lambda wildcards: publishing.everything(),


onstart:
    handlers.start(lab)


onsuccess:
    handlers.succeed(lab)


onerror:
    handlers.fail(lab)

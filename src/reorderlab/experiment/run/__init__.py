"""What the rules in `workflow/rules/` ask of an experiment while Snakemake runs it."""

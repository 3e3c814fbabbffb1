# What `snakemake --sdm conda` runs the jobs in. jobs.post-deploy.sh adds reorderlab to it.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - cxx-compiler
  - cmake
  - ninja
  - pip

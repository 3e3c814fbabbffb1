# Python, a compiler and reorderlab, for a machine that lacks them. From the checkout:
#
#   conda env create --file envs/reorderlab.yaml
#   conda activate reorderlab
#   reorderlab run

name: reorderlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - cxx-compiler
  - cmake
  - ninja
  - pip
  # pyproject.toml lists the libraries. The path starts at this file's folder.
  - pip:
      - --editable ..[slurm]

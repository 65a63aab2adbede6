# The same as ../environment.yml, which Binder ignores. Pip's paths start from this folder.
name: mtbfkit
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c ../constraints.txt
      - -e ..[lab,report]

# The tested versions, for conda: conda env create -f environment.yml
name: mtbfkit
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c constraints.txt
      - -e .[lab,report]

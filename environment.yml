# For conda: `conda env create`, then `conda activate seabook`. A test keeps it in step with pyproject.toml.
name: seabook
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
  - pip:
      - --constraint requirements.lock
      - capytaine>=3
      - charset-normalizer>=3.3
      - cloudpickle>=3.0
      - filelock>=3.13
      - h5netcdf>=1.3
      - h5py>=3.11
      - ipykernel>=6.29
      - jupyterlab>=4.2
      - matplotlib>=3.9
      - nbconvert>=7.16
      - meshio>=5.3
      - numba>=0.61
      - numpy>=2.0
      - pandas>=2.2,<3
      - papermill>=2.6
      - platformdirs>=4.2
      - psutil>=6.0
      - pydantic>=2.10
      - pypandoc-binary>=1.15
      - python-calamine>=0.3
      - rainflow>=3.2
      - rich>=13.7
      - ruamel-yaml>=0.18
      - salib>=1.5
      - scipy>=1.13
      - typer>=0.15
      - typst>=0.14,<0.15
      - watchfiles>=1.0
      - xarray>=2024.7
      - --editable .

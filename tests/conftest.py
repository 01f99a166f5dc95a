import os

# The tests already fill the cores. This has to come before NumPy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_WAIT_POLICY", "passive")

import pytest
from desk import Desk


@pytest.fixture
def desk(tmp_path):
    """An empty folder, with spaces, an accent and braces in its name, to run ``seabook`` in."""
    return Desk(tmp_path / "Étude {n° 1}")

import gc
import os

# The tests already fill the cores. This has to come before NumPy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_WAIT_POLICY", "passive")

import pytest
from seabook.cli.commands import spare_imports

spare_imports()

from desk import Desk  # noqa: E402


def pytest_collection_finish():
    gc.freeze()  # or every search for garbage goes through all the modules and tests


@pytest.fixture
def desk(tmp_path):
    """An empty folder, with spaces, an accent and braces in its name, to run ``seabook`` in."""
    return Desk(tmp_path / "Étude {n° 1}")

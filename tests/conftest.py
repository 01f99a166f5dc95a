import pytest
from desk import Desk


@pytest.fixture
def desk(tmp_path):
    """An empty folder, with spaces, an accent and braces in its name, to run ``seabook`` in."""
    return Desk(tmp_path / "Étude {n° 1}")

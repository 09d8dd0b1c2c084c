import pytest

import climsketch as cs
from support.model_files import saved


@pytest.fixture
def read(tmp_path):
    """Save a dataset as run.nc and read it back as runs."""
    return lambda dataset, **options: cs.read_runs(saved(dataset, tmp_path / "run.nc", **options))

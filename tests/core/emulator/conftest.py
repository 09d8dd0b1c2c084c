import pytest

import climsketch as cs


@pytest.fixture(scope="session")
def ipsl():
    return cs.load("ipsl")

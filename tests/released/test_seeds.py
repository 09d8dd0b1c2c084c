"""What a seed draws. NumPy may change its normal draws; if it does, the manual must say when."""

from pathlib import Path

import pytest

import climsketch as cs

FORMAT_1 = Path(__file__).parents[1] / "core" / "emulator" / "format-1.nc"
# One cell and year of each of three members, as the first release drew them.
WHERE = [0, 1, 2], [0, 11, 29], [0, 2, 3], [0, 5, 1]
DRAWN = {
    ("extended", 0): [-1.0287, 0.2196, 0.44903],
    ("extended", 2013): [1.13496, 0.11253, -0.23251],
    ("paper", 0): [0.38293, -0.0661, 0.15712],
    ("paper", 2013): [0.05672, 0.09335, 0.3993],
}


@pytest.mark.parametrize(("method", "seed"), DRAWN)
def test_a_seed_draws_the_same_weather(method, seed):
    drawn = cs.load(FORMAT_1).variability[method].simulate(30, 3, seed).values
    assert drawn[WHERE] == pytest.approx(DRAWN[method, seed], abs=1e-4)


def test_a_seed_picks_the_same_worlds_of_earth():
    drawn = cs.load("earth").simulate(cs.Scenario.named("ssp245", until=1851), 4, seed=1)
    assert drawn["sample"].values.tolist() == [474, 376, 215, 388]

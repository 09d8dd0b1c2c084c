"""What the successors and conditioning achieve on PCM members that they were not fitted to."""

import numpy as np
import pytest

import climsketch as cs


@pytest.fixture(scope="module")
def pcm(real_data):
    def members(*numbers):
        return cs.read_runs([real_data / "pcm" / f"*.B06.{number}.*" for number in numbers])

    training = members(57, 59, 60, 61)
    names = "sp", "sp-varying", "sp-smooth", "sp-land", "extended"
    return {name: cs.fit_variability(training, name) for name in names}, members(66, 67)


@pytest.mark.parametrize(
    ("name", "least"), [("sp-varying", 0.02), ("sp-smooth", 0.085), ("sp-land", 0.19)]
)
def test_the_gain_over_sp(pcm, name, least):
    models, unseen = pcm
    gain = (models[name].loglik(unseen) - models["sp"].loglik(unseen)) / unseen[0].size
    assert gain >= least
    stored = cs.load("pcm").summaries["comparison"]["held_out"].sel(model=name)
    assert stored == pytest.approx(gain, abs=1e-4)


@pytest.mark.parametrize("name", ["sp", "sp-varying", "sp-smooth", "sp-land", "extended"])
def test_intervals_given_400_cells_hold_nine_in_ten_of_the_rest(pcm, name):
    (models, unseen), rng, inside = pcm, np.random.default_rng(0), []
    for year in ((unseen[0] - unseen[1]) / np.sqrt(2)).values[15::25]:
        known = rng.permutation(year.size).reshape(year.shape) < 400
        found = models[name].condition(np.where(known, year, np.nan))
        inside.append((abs(year - found["mean"]) < 1.645 * found["sd"]).values[~known])
    assert 0.85 <= np.mean(inside) <= 0.95


@pytest.mark.parametrize("name", ["sp-smooth", "sp-land"])
def test_every_latitude_varies_about_as_much_as_in_the_runs(pcm, name):
    """The likelihood hardly minds if a polar band's few long waves are far too strong."""
    real = cs.load("pcm").summaries["training"]["variance"].values
    ratio = np.sqrt((pcm[0][name].cell_sd() ** 2).mean(axis=1) / real.mean(axis=1))
    np.testing.assert_allclose(ratio, 1, atol=0.25)

import numpy as np
import pytest

import climsketch as cs
from climsketch_dashboard.style import ramps, scales
from support import small


def cie_lightness(ramp):
    shares = ramp[:, :3] / 255
    linear = np.where(shares > 0.04045, ((shares + 0.055) / 1.055) ** 2.4, shares / 12.92)
    return 116 * np.cbrt(linear @ [0.2126, 0.7152, 0.0722]) - 16


@pytest.mark.parametrize(
    ("name", "part"),
    [("diverging", np.s_[:256]), ("diverging", np.s_[255:]), ("thermal", ...), ("amount", ...)],
)
def test_lightness_changes_evenly(name, part):
    lightness = cie_lightness(ramps.ramp(name)[part])
    assert np.ptp(lightness) > 50
    even = np.linspace(lightness[0], lightness[-1], lightness.size)
    np.testing.assert_allclose(lightness, even, atol=4)


def test_anomalies_run_from_blue_through_white_to_red():
    cold, middle, warm = ramps.ramp()[[0, 255, -1], :3].astype(int)
    assert cold.argmax() == 2 and warm.argmax() == 0 and middle.min() > 240


def test_the_scale_follows_the_horizon_and_not_the_scenario():
    emulator = small.bundled("ipsl")

    def limit(name, until):
        return scales.anomaly_limit(emulator, cs.Scenario.named(name, until=until), "extended")

    hottest = float(emulator.global_mean(cs.Scenario.named("ssp585")).sel(year=2100))
    assert hottest < limit("ssp126", 2100) == limit("ssp585", 2100) < limit("ssp126", 2300)

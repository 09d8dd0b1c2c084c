import numpy as np

import climsketch as cs
from support import small
from support.outcomes import Mixture


def test_the_mixture_is_the_samples_made_smooth():
    earth, scenario = small.bundled("earth"), cs.Scenario.named("ssp370", until=2100)
    warming, field = (
        earth.forced_samples(scenario).values[:, -1],
        earth.response["extended"].field(),
    )
    whole = Mixture.of(field, warming, np.tanh(warming))
    few = np.s_[:, 4::8, ::16]
    mixture = Mixture(whole.means[few], whole.sds[few])
    samples = np.array(
        [
            [
                earth.forced_samples(scenario, (lat, lon)).values[:, -1]
                for lon in earth.grid.lon[::16]
            ]
            for lat in earth.grid.lat[4::8]
        ]
    )
    for share in (0.05, 0.95):
        below = (samples < mixture.quantile(share)[..., None]).mean(axis=-1)
        assert np.abs(below - share).max() < 4 * np.sqrt(0.05 * 0.95 / warming.size)
    np.testing.assert_allclose(mixture.chance_above(4, 0), (samples > 4).mean(axis=-1), atol=0.06)

import numpy as np

from climsketch.diagnostics.surfaces import summarise_surfaces, tapers
from climsketch.variability.departures import between_members
from support.dense_successors import some_model

LAND = np.array([np.arange(32) < cells for cells in (0, 2, 12, 16, 32)])


def test_a_taper_keeps_to_its_surface_and_needs_room():
    ocean, land = tapers(LAND)
    assert not ocean[LAND].any() and not land[~LAND].any()
    np.testing.assert_allclose((land**2).sum(axis=1), [0, 0, 1, 1, 1])
    np.testing.assert_allclose((ocean**2).sum(axis=1), [1, 1, 1, 1, 0])


def test_a_model_expects_the_periodograms_of_its_own_runs():
    model = some_model("sp-land", lat=np.linspace(-60, 60, 5), n_lon=32, land=LAND)
    other_ar = model.parameters.assign(ar_ocean=0.1, ar_land=0.2)
    departures = between_members(model.simulate(4000, 3, seed=0))
    runs, expected = summarise_surfaces(departures, other_ar, {"own": model})["periodogram"]
    np.testing.assert_allclose(runs, expected, rtol=0.07)
    assert runs.sel(surface="land").isnull().all("wavenumber").values.tolist() == [1, 1, 0, 0, 0]
    assert (runs.sel(surface="land") / runs.sel(surface="ocean"))[3, -1] > 2

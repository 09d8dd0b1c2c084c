import numpy as np

import climsketch as cs
from climsketch.diagnostics.links import coherence_by_latitude
from climsketch.diagnostics.spectra import summarise_spectra
from climsketch.variability.departures import between_members
from support.dense_successors import GRIDS, some_model, varying_spectra


def test_the_stored_spectra_give_back_each_pairs_coherence():
    truth = some_model("sp-varying", **GRIDS["constant poles"])
    runs = truth.simulate(3000, 3, seed=0) + 280
    paper = cs.fit_variability(runs, "sp", truth.parameters["land"].values).parameters
    found = coherence_by_latitude(summarise_spectra(between_members(runs), paper), paper)
    spectra = np.array([varying_spectra(truth.parameters, c) for c in range(6)])
    f = np.einsum("cmm->mc", spectra)
    with np.errstate(invalid="ignore"):  # a pole has no waves, so no coherence in them
        expected = np.diagonal(spectra, 1, 1, 2).T / np.sqrt(f[1:] * f[:-1])
    np.testing.assert_allclose(found["empirical"], expected, atol=0.04)
    np.testing.assert_allclose(found["varying"], expected, atol=0.04)
    assert np.ptp(found["constant"].values[:, 0]) < 1e-12 < 0.1 < np.ptp(expected[:, 0])

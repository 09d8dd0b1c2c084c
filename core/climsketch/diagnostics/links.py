"""The coherence of each band with the next, which the paper takes to be the same everywhere."""

import numpy as np
import xarray as xr

from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.successors.varying import fit_links, link_coherence
from climsketch.variability.waves import multiplicity


def coherence_by_latitude(spectra: xr.Dataset, paper: xr.Dataset) -> xr.Dataset:
    """From the stored cross-periodograms, over (lat, wavenumber), with lat between two bands.

    `empirical` is the runs', `constant` the paper's model's and `varying` that of sp-varying, whose
    `xi` and `tau` come too. The real part of the coherency is what both models describe.
    """
    sites = Sites(Grid.of(paper), paper["single_valued"].values)
    periodogram, adjacent = spectra["periodogram"].values, spectra["cross_real"].values[0, :-1]
    present = np.where(multiplicity(sites) > 0, 1, np.nan)
    both, sizes = present[1:] * present[:-1], periodogram[1:] * periodogram[:-1]
    xi, tau = fit_links(periodogram, adjacent, paper, sites)
    one_xi, one_tau = (np.full(xi.size, float(paper[name])) for name in ("xi", "tau"))
    curves = {
        "empirical": adjacent / np.sqrt(sizes * both),
        "constant": link_coherence(one_xi, one_tau, sites) * both,
        "varying": link_coherence(xi, tau, sites) * both,
    }
    lat = sites.grid.lat
    return xr.Dataset(
        {name: (("lat", "wavenumber"), curve) for name, curve in curves.items()}
        | {"xi": ("lat", xi), "tau": ("lat", tau * both[:, 1])},
        {"lat": (lat[1:] + lat[:-1]) / 2, "wavenumber": spectra["wavenumber"].values},
    )

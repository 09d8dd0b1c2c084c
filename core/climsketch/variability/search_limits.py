"""Where the search for a band's α and ν stops, and what is said of a band that gets there."""

import numpy as np
import xarray as xr

# α and ν can grow together without limit towards a Gaussian-shaped spectrum; ν = -1/2 is white.
ALPHA_BOUNDS = (1e-3, 20.0)
NU_BOUNDS = (-0.5, 30.0)
_COMMENT = "Where no_finite_estimate is true, this is only where the search stopped."


def at_search_limit(parameters: xr.Dataset) -> np.ndarray:
    """The bands whose spectrum is so near a Gaussian bell that α and ν would grow for ever."""
    alpha, nu = parameters["alpha"].values, parameters["nu"].values
    return (alpha > 0.99 * ALPHA_BOUNDS[1]) | (nu > 0.99 * NU_BOUNDS[1])


def flagged(parameters: xr.Dataset) -> xr.Dataset:
    """With the coordinate `no_finite_estimate`, which follows ϕ, α and ν wherever they are taken.

    The values stay, since together they give the right spectrum. Their errors mean nothing, and go.
    """
    marked = parameters.assign_coords(no_finite_estimate=("lat", at_search_limit(parameters)))
    for name in ("phi", "alpha", "nu"):
        marked[name] = marked[name].assign_attrs(comment=_COMMENT)
        for error in {f"{name}_sd", f"{name}_interval"} & set(map(str, marked)):
            marked[error] = marked[error].where(~marked["no_finite_estimate"])
    return marked


def described_limits(parameters: xr.Dataset) -> dict[str, str]:
    """For a model's summary."""
    lat = parameters["lat"].values[at_search_limit(parameters)]
    names = ", ".join(f"{abs(each):.1f}°{'S' if each < 0 else 'N'}" for each in lat)
    return {"No finite estimate of them": f"{names}: the spectrum is a bell"} if names else {}
